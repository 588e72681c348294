import { expect, test } from "vitest";
import { createClinic, dumpDatabase, PASSWORD, serverLog, stranger, whileLogRefuses } from "./support";
import { prepare, ROWS } from "./support/route-table";

const CANARY = "Canary-Secret-1";

async function expectNoTrace(answers, secret = CANARY) {
  const outputs = answers.map(({ body, headers }) => JSON.stringify([body, [...headers]]));
  const everything = [await dumpDatabase(), ...serverLog, ...outputs].join("\n").toLowerCase();
  expect(everything).toContain("lakeside oncology");
  expect(everything.includes(secret.toLowerCase())).toBe(false);
}

test("a password in a stray or nested field of any route leaves no trace", async () => {
  const answers = [];
  for (const row of ROWS) {
    const { send } = await prepare(row);
    const nested = { password: CANARY, auth: { refresh_token: CANARY } };
    answers.push(
      await send({ change: { oldPassword: CANARY, address: nested, shipTo: nested, permissions: [nested] } }),
    );
    if (!row.route.startsWith("GET")) answers.push(await send({ body: `{"password": ${CANARY}}` }));
  }
  await expectNoTrace(answers);
});

test("a password that is set, used, mistyped or typed as the username leaves no trace", async () => {
  const { member, manager } = await createClinic();
  const change = { currentPassword: PASSWORD, newPassword: CANARY };
  const answers = [
    await whileLogRefuses("true", () => member.put("/me/password", change)),
    await member.put("/me/password", { currentPassword: CANARY, newPassword: CANARY }),
    await member.put("/me/password", change),
    await stranger.post("/auth/session", { username: member.username, password: CANARY }),
    await stranger.post("/auth/token", { username: manager.username, password: CANARY }),
    await stranger.post("/auth/token", { username: CANARY, password: CANARY }),
    await whileLogRefuses("true", () =>
      stranger.post("/auth/session", { username: CANARY, password: CANARY }),
    ),
    await stranger.post("/auth/password-reset", { token: CANARY, newPassword: CANARY }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([500, 422, 200, 200, 401, 401, 500, 400]);
  expect(serverLog.join()).toContain("A request failed");
  await expectNoTrace(answers);
});

test("a bearer token is stored only as a hash", async () => {
  const { member } = await createClinic();
  const { body } = await stranger.post("/auth/token", { username: member.username, password: PASSWORD });
  await expectNoTrace([], body.accessToken);
});
