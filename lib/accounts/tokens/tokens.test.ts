import { expect, test } from "vitest";
import { MANAGER_PERMISSIONS } from "@/lib/platform/vocabulary";
import {
  Client,
  createClinic,
  createMember,
  createSite,
  dumpDatabase,
  join,
  sql,
  upload,
} from "@/test/support";

async function tokenOf(owner, site, scopes) {
  const { body } = await owner
    .with({ "idempotency-key": "same" })
    .post(`${site?.path ?? ""}/tokens`, { name: "Feed", scopes });
  return Object.assign(new Client({ authorization: `Bearer ${body.secret}` }), body);
}
const statuses = async (...requests) => (await Promise.all(requests)).map(({ status }) => status);

test("a token is stored as a hash, named in entries, shows its use and ends at once", async () => {
  const { site, manager } = await createClinic();
  const token = await tokenOf(manager, site, ["order"]);
  expect((await upload(token, site)).entry).toMatchObject({
    userId: manager.id,
    token: { id: token.id, name: "Feed" },
  });
  expect((await dumpDatabase()).includes(token.secret.slice(-30))).toBe(false);
  expect((await manager.get(`${site.path}/tokens`)).body.tokens).toMatchObject([
    { lastUsedAt: expect.any(String) },
  ]);

  const other = await createClinic();
  expect((await other.manager.delete(`${other.site.path}/tokens/${token.id}`)).status).toBe(404);
  await manager.delete(`${site.path}/tokens/${token.id}`);
  expect(await token.get("/me")).toMatchObject({
    status: 401,
    entry: { reason: "token_revoked", siteId: site.id },
  });

  const lapsed = await tokenOf(manager, site, ["order"]);
  await sql("UPDATE api_token SET expires_at = now() - interval '1 second' WHERE id = $1", lapsed.id);
  expect(await lapsed.get("/me")).toMatchObject({ status: 401, entry: { reason: "token_expired" } });
});

test("a token has neither more than its scopes nor more than its owner has now", async () => {
  const { site, manager } = await createClinic();
  const owner = await createMember(site, MANAGER_PERMISSIONS);
  const token = await tokenOf(owner, site, ["audit"]);
  expect(await statuses(token.get(`/logs?site=${site.id}`), token.patch(site.path, {}))).toEqual([200, 403]);
  await manager.put(`${site.path}/users/${owner.id}/permissions`, { permissions: ["manage"] });
  expect((await token.get(`/logs?site=${site.id}`)).status).toBe(403);
  expect((await owner.post(`${site.path}/tokens`, { name: "More", scopes: ["audit"] })).status).toBe(403);

  const { entries } = await manager.delete(`${site.path}/users/${owner.id}`);
  expect(entries.map(({ event }) => event)).toEqual(["token.revoked", "user.removed"]);
  await join(site, owner, MANAGER_PERMISSIONS);
  expect((await token.get(site.path)).status).toBe(401);
});

test("a site's token sees nothing of its owner's other sites", async () => {
  const [{ site, manager }, other] = await Promise.all([createClinic(), createSite("Hillcrest")]);
  await join(other, manager, MANAGER_PERMISSIONS);
  await manager.patch(other.path, {});
  const token = await tokenOf(manager, site, MANAGER_PERMISSIONS);
  expect(await statuses(token.get(other.path), token.get(`/logs?site=${other.id}`))).toEqual([403, 403]);
  for (const path of ["/me", "/sites", "/logs", "/logs?mine=true"]) {
    expect(JSON.stringify((await token.get(path)).body), path).not.toContain("Hillcrest");
  }
});

test("a token cannot make tokens, touch the account or grant patients", async () => {
  const { site, manager, member } = await createClinic();
  const token = await tokenOf(manager, site, MANAGER_PERMISSIONS);
  const person = { email: "new@example.com", firstName: "A", lastName: "B" };
  expect(
    await statuses(
      token.post(`${site.path}/tokens`, { name: "Child", scopes: ["order"] }),
      token.put("/me/password", {}),
      token.put("/me/notifications", {}),
      token.get("/me/invitations"),
      token.post(`/me/invitations/${site.id}/acceptance`),
      token.post(`${site.path}/users`, { ...person, permissions: ["patients"] }),
      token.put(`${site.path}/users/${member.id}/permissions`, { permissions: ["patients"] }),
    ),
  ).toEqual(Array(7).fill(403));
  expect((await token.post(`${site.path}/users`, { ...person, permissions: ["order"] })).status).toBe(201);
  expect((await manager.post(`${site.path}/tokens`, { name: "X", scopes: ["patients"] })).status).toBe(422);
});

test("a staff token keeps to its scopes at every site, and is marked as staff", async () => {
  const [{ site, staff, member }, other] = await Promise.all([createClinic(), createSite()]);
  const [ordering, auditing, full] = await Promise.all(
    ["order", "audit", "staff"].map((scope) => tokenOf(staff, null, [scope])),
  );
  const reach = (token) =>
    statuses(token.get(`${other.path}/orders`), token.get(`/logs?site=${other.id}`), token.get("/accounts"));
  expect(await reach(ordering)).toEqual([200, 403, 403]);
  expect(await reach(auditing)).toEqual([403, 200, 403]);
  expect(await reach(full)).toEqual([200, 200, 200]);
  expect(await reach(await tokenOf(staff, site, MANAGER_PERMISSIONS))).toEqual([403, 403, 403]);
  expect((await upload(ordering, site)).entry.staff).toBe(true);
  expect((await full.put(`/accounts/${member.id}/staff`, { staff: true })).body.code).toBe("not_for_tokens");
});
