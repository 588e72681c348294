import { expect, expectToast, navigate, press, test } from "./support/fixtures";
import { expectEntry, expectOnBothLogs } from "./support/log";
import { apiAs, join, mailTo, newAccount, unique } from "./support/people";
import { addIdentity, demo } from "./support/server";
import { signIn, submitSignIn } from "./support/sign-in";

test("a legacy sign-in, a wrong password and a sign-out are logged", async ({
  site,
  managerPage,
  staffPage,
  browserOf,
}) => {
  const member = await join(site, await newAccount(), ["order"]);
  const page = await browserOf();
  await page.goto(`/sites/${site.id}/orders`);
  await submitSignIn(page, { ...member, password: "Not-it-123" });
  await expect(page.getByText("Wrong username or password.")).toBeVisible();
  await page.getByLabel("Password").fill(member.password);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`/sites/${site.id}/orders`);

  const cookies = await page.context().cookies();
  await press(page, "Sign out");
  await expect(page).toHaveURL("/login");
  await page.context().addCookies(cookies);
  await page.goto(`/sites/${site.id}`);
  await expect(page).toHaveURL(/\/login\?returnTo=/);

  const shared = {
    userId: member.userId,
    route: "POST /api/v1/auth/session",
    parameters: { username: member.username },
  };
  await expectOnBothLogs(
    { site, managerPage, staffPage },
    { ...shared, event: "login.attempted", message: "Robin Vale tried to sign in" },
    { ...shared, event: "login.failed", message: "Robin Vale could not sign in: wrong password" },
    { ...shared, event: "login.succeeded", message: "Robin Vale signed in" },
    {
      ...shared,
      event: "integration.website_legacy_login",
      message: "Robin Vale signed in to the website with a password",
    },
    {
      ...shared,
      event: "login.signed_out",
      message: "Robin Vale signed out",
      route: "DELETE /api/v1/auth/session",
      parameters: {},
    },
  );
});

test("an invited person signs in through Auth0, accepts, and signs out", async ({
  site,
  managerPage,
  staffPage,
  browserOf,
}) => {
  const email = `${unique("ines")}@example.com`;
  const asManager = await apiAs(site.manager);
  const invitation = { email, firstName: "Ines", lastName: "Marlow", permissions: ["order"] };
  const { id: userId } = await asManager("POST", `/sites/${site.id}/users`, invitation);
  await expect.poll(async () => (await mailTo(email))[0]?.subject).toBe(`You are invited to ${site.name}`);
  const person = { username: email, ...addIdentity({ email, password: "Auth0-pass-1", verified: true }) };

  const page = await browserOf(person);
  await expect(page.getByRole("region", { name: site.name })).toBeVisible();
  await press(page, "Accept");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(site.name);
  await expect(page.getByRole("link", { name: "Password" })).toBeHidden();
  await press(page, "Sign out");
  await expect(page).toHaveURL("/login");
  await signIn(page, person);

  await expectOnBothLogs(
    { site, managerPage, staffPage },
    {
      event: "user.invitation_accepted",
      message: `Ines Marlow accepted the invitation to ${site.name}`,
      userId,
      route: "POST /api/v1/me/invitations/{siteId}/acceptance",
      parameters: { siteId: site.id },
    },
    {
      event: "login.signed_out",
      message: "Ines Marlow signed out",
      userId,
      route: "DELETE /api/v1/auth/session",
      parameters: {},
    },
    {
      event: "integration.website_auth0_login",
      message: "Ines Marlow signed in to the website through Auth0",
      userId,
      route: "GET /auth/callback",
      parameters: {},
    },
  );
  // The sign-in before the invitation was accepted is not the site's to see.
  const { entries } = await asManager("GET", `/logs?site=${site.id}&event=integration.website_auth0_login`);
  expect(entries).toHaveLength(1);
});

for (const { verified, heading, reason } of [
  { verified: true, heading: "You have no Direct account yet", reason: "no account matches this identity" },
  {
    verified: false,
    heading: "Verify your e-mail address first",
    reason: "the e-mail address is not verified",
  },
]) {
  test(`an Auth0 identity is turned away when ${reason}`, async ({ staffPage, browserOf }) => {
    const email = `${unique("stranger")}@example.com`;
    addIdentity({ email, password: "Auth0-pass-1", verified });
    const page = await browserOf();
    await submitSignIn(page, { username: email, password: "Auth0-pass-1" });
    await expect(page.getByRole("heading", { name: heading })).toBeVisible();
    expect((await page.request.get("/api/v1/me")).status()).toBe(401);

    await expectEntry(staffPage, "/staff/log", {
      event: "integration.website_auth0_login",
      message: `${email} tried to sign in to the website through Auth0, and was refused: ${reason}`,
      route: "GET /auth/callback",
      parameters: {},
    });
  });
}

test("one browser is never two people", async ({ browserOf }) => {
  const { auth0Manager, member } = demo().accounts;
  const page = await browserOf();
  for (const account of [auth0Manager, member, auth0Manager]) {
    await page.goto("/login");
    await signIn(page, account);
    expect(await (await page.request.get("/api/v1/me")).json()).toMatchObject({ id: account.userId });
  }
  await press(page, "Sign out");
  await expect(page).toHaveURL("/login");
  expect((await page.request.get("/api/v1/me")).status()).toBe(401);
});

test("ten wrong passwords block, and staff unblock", async ({ site, managerPage, staffPage, browserOf }) => {
  const member = await join(site, await newAccount(), ["order"]);
  const page = await browserOf();
  const guess = () =>
    page.request.post("/api/v1/auth/token", { data: { username: member.username, password: "Guess-123" } });
  await Promise.all(Array.from({ length: 10 }, guess));
  await submitSignIn(page, member);
  await expect(page.getByText("this username is blocked from your address")).toBeVisible();

  await navigate(staffPage, "Sign-in blocks");
  await press(staffPage, `Unblock ${member.username}`);
  await expectToast(staffPage, "can sign in again");
  await press(page, "Sign in");
  await expect(page).toHaveURL(`/sites/${site.id}`);

  await expectOnBothLogs(
    { site, managerPage, staffPage },
    {
      event: "login.blocked",
      message: "Robin Vale was blocked from this address after 10 failed sign-ins",
      userId: member.userId,
      route: "POST /api/v1/auth/token",
      parameters: { username: member.username },
    },
    {
      event: "login.unblocked",
      message: `(staff) let ${member.username} sign in again from`,
      userId: demo().accounts.staff.userId,
      route: "DELETE /api/v1/sign-in-blocks/{blockId}",
      parameters: { blockId: expect.any(Number) },
    },
  );
});

test("the server logs the socket's address, whatever the client claims", async ({ site, request }) => {
  const claims = { "x-forwarded-for": "203.0.113.9", "x-direct-peer": "203.0.113.9" };
  const { username, password } = site.manager;
  const answer = await request.post("/api/v1/auth/token", { data: { username, password }, headers: claims });
  const headers = { authorization: `Bearer ${(await answer.json()).accessToken}` };
  const { entries } = await (await request.get("/api/v1/logs?event=login.succeeded", { headers })).json();
  expect(entries).toMatchObject([
    { ip: expect.stringMatching(/^(127\.0\.0\.1|::1)$/), requestId: answer.headers()["x-request-id"] },
  ]);
});
