import { describe, expect, test } from "vitest";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { db } from "@/lib/platform/database";
import { createClinic, createUser, join, stranger, withSettings } from "@/test/support";

const read = async (reader, query = "") =>
  (await reader.get(`/logs?q=-event:log.searched&${query}`)).body.entries;
const savePreferences = async (user) =>
  (await user.put("/me/notifications", { orderEmails: false, shipmentEmails: true, extraRecipients: [] }))
    .entry;

describe("who sees what", () => {
  const twoClinics = () => Promise.all([createClinic(), createClinic("Hillcrest")]);

  test("a manager sees their site, a member themselves, and someone without a site nothing", async () => {
    const [a, b] = await twoClinics();
    const { entry: atA } = await a.staff.patch(a.site.path, {});
    const { entry: atB } = await b.manager.patch(b.site.path, {});
    const { entry: nowhere } = await stranger.post("/auth/token", { username: "nobody", password: "x" });
    expect(await read(a.manager)).toEqual([atA]);
    expect(await read(a.manager, `user=${b.manager.id}`)).toEqual([]);
    expect(await read(a.member)).toEqual([]);
    expect(await read(await createUser())).toEqual([]);
    expect(await read(a.staff)).toEqual(expect.arrayContaining([atA, atB, nowhere]));
  });

  test("an account event is for the sites of that moment, and names none of them", async () => {
    const [a, b] = await twoClinics();
    const onlyA = await savePreferences(a.member);
    await join(b.site, a.member, ["order"]);
    const both = await savePreferences(a.member);
    await a.manager.delete(`${a.site.path}/users/${a.member.id}`);
    const onlyB = await savePreferences(a.member);

    expect(await read(a.manager, `user=${a.member.id}`)).toEqual([both, onlyA]);
    expect(await read(b.manager, `user=${a.member.id}`)).toEqual([onlyB, both]);
    expect(await read(a.member, "mine=true")).toEqual([onlyB, both, onlyA]);
    expect(both).toMatchObject({ siteId: null, siteName: null });
  });

  test("an invitation shows a site nothing of the account", async () => {
    const { site, manager } = await createClinic();
    const ana = await createUser({ username: "ana@example.com" });
    await manager.post(`${site.path}/users`, {
      email: ana.email,
      firstName: "A",
      lastName: "S",
      permissions: ["audit"],
    });
    await savePreferences(ana);
    expect((await ana.get(`/logs?site=${site.id}`)).status).toBe(403);
    expect(await read(manager, `user=${ana.id}`)).toEqual([]);
  });

  test("a member's refusal is in the site's log, and an outsider's is not", async () => {
    const [a, b] = await twoClinics();
    const { entry: members } = await a.member.patch(a.site.path, { name: "Mine" });
    const { entry: outsiders } = await b.member.patch(a.site.path, { name: "Mine" });
    expect(members.message).toBe("Lee Chen tried to change a site's details, and was refused: no permission");
    expect(await read(a.manager)).toEqual([members]);
    expect(await read(b.manager)).toEqual([]);
    expect(await read(b.member)).toEqual([outsiders]);
    expect(JSON.stringify(outsiders)).not.toContain("Lakeside");
  });
});

describe("filters and paging", () => {
  async function logAt(...times) {
    const { site, manager } = await createClinic();
    const draft = {
      event: "site.info_updated",
      outcome: "success",
      actor: null,
      scope: { site },
      route: null,
    } as const;
    for (const time of times) await append(db(), localContext({ now: () => new Date(time) }), draft);
    return manager;
  }

  test.each(["UTC", "Asia/Tokyo"])("an end date includes its whole day, on a server in %s", async (TZ) => {
    withSettings({ TZ });
    const reader = await logAt(
      "2026-06-10T03:59:59.999Z",
      "2026-06-11T01:30:00Z",
      "2026-06-11T03:59:59.999Z",
      "2026-06-11T04:00:00Z",
    );
    expect(await read(reader, "from=2026-06-10&to=2026-06-10")).toMatchObject([
      { timestampEastern: "2026-06-10T23:59:59.999-04:00" },
      { timestampEastern: "2026-06-10T21:30:00.000-04:00", timestamp: "2026-06-11T01:30:00.000Z" },
    ]);
    expect(await read(reader, "from=2026-06-11&timeZone=UTC")).toHaveLength(3);
    expect(await read(reader, "from=2026-06-11T03:30:00+02:00&to=2026-06-11T01:30:00Z")).toHaveLength(1);
  });

  test("pages neither skip nor repeat the entries of one millisecond", async () => {
    const reader = await logAt(...Array(5).fill("2026-06-10T12:00:00Z"));
    const walked = [];
    for (let cursor = ""; cursor !== null;) {
      const { body } = await reader.get(`/logs?q=-event:log.searched&limit=2&cursor=${cursor}`);
      walked.push(...body.entries);
      cursor = body.nextCursor;
    }
    expect(walked).toHaveLength(5);
    expect(walked).toEqual(await read(reader));
  });

  test("event and source take lists", async () => {
    const reader = await logAt("2026-06-10T12:00:00Z");
    expect(await read(reader, "event=login.failed,site.info_updated&source=direct")).toHaveLength(1);
    expect(await read(reader, "event=login.failed")).toEqual([]);
    expect(await read(reader, "source=auth0")).toEqual([]);
  });

  test.each([
    "from=2026-02-30",
    "from=2026-06-11&to=2026-06-10",
    "limit=1001",
    "cursor=abc",
    "site=1&site=2",
  ])("%s is refused", async (query) => {
    expect((await (await logAt()).get(`/logs?${query}`)).status).toBe(422);
  });
});
