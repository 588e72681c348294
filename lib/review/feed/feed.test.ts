import { expect, test } from "vitest";
import { sealPending } from "@/lib/ledger/sealer";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { transaction } from "@/lib/platform/database";
import { browserOf, createClinic, createSite, join } from "@/test/support";
import { encodePlace } from "./feed-cursor";

async function follow(reader, query: string, after = "0") {
  await sealPending();
  const entries = [];
  for (;;) {
    const { body } = await reader.get(`/logs/feed?${query}&limit=2&after=${after}`);
    if (body.entries.length === 0) return { entries, next: body.next };
    entries.push(...body.entries);
    after = body.next;
  }
}

const changes = (entries) => entries.filter(({ event }) => event === "site.info_updated");

test("a site's feed numbers its own entries from 1, and staff follow all of them", async () => {
  const [ours, theirs] = [await createClinic(), await createClinic("Hillcrest")];
  const ids = [];
  for (const name of ["A", "B", "C"]) {
    ids.push((await ours.manager.patch(ours.site.path, { name })).entry.id);
    await theirs.manager.patch(theirs.site.path, { name });
  }
  const { entries } = await follow(ours.manager, "");
  expect(changes(entries).map(({ id }) => id)).toEqual(ids);
  expect(entries.map(({ sequence }) => sequence)).toEqual(entries.map((_, index) => index + 1));
  expect(changes((await follow(ours.staff, "")).entries)).toHaveLength(6);
});

test("an entry that commits late follows those that overtook it", async () => {
  const { site, manager } = await createClinic();
  const { next: start } = (await manager.get("/logs/feed?after=latest")).body;
  const [slowId, seen] = await transaction(async (tx) => {
    const draft = {
      event: "site.info_updated",
      outcome: "success",
      actor: null,
      scope: { site },
      route: null,
    };
    const [id] = await append(tx, localContext(), draft);
    await manager.patch(site.path, { name: "Quick" });
    return [id, await follow(manager, "", start)];
  });
  expect(changes(seen.entries)).toMatchObject([{ parameters: { name: "Quick" } }]);
  expect(changes((await follow(manager, "", seen.next)).entries)).toMatchObject([{ id: slowId }]);
});

test("latest starts at the end", async () => {
  const { site, manager } = await createClinic();
  await manager.patch(site.path, { name: "Before" });
  await sealPending();
  const { body } = await manager.get("/logs/feed?after=latest");
  expect(body.entries).toEqual([]);
  const { entry } = await manager.patch(site.path, { name: "After" });
  expect(changes((await follow(manager, "", body.next)).entries)).toMatchObject([{ id: entry.id }]);
});

test("a place that the ledger does not hold is a conflict, and another ledger's is refused", async () => {
  const { site, manager, member } = await createClinic();
  const { entry } = await manager.patch(site.path, { name: "A" });
  await sealPending();
  const statusAfter = async (place) =>
    (
      await manager.get(
        `/logs/feed?after=${encodePlace({ ledger: site.id, sequence: 1, id: entry.id, ...place })}`,
      )
    ).status;
  expect(await statusAfter({})).toBe(200);
  expect(await statusAfter({ sequence: 99 })).toBe(409);
  expect(await statusAfter({ id: crypto.randomUUID() })).toBe(409);
  expect(await statusAfter({ ledger: 0 })).toBe(422);
  expect((await manager.get("/logs/feed?after=7")).status).toBe(422);
  expect((await member.get("/logs/feed")).status).toBe(403);

  await join(await createSite(), manager, ["audit"]);
  expect((await manager.get("/logs/feed")).body.errors).toMatchObject([{ field: "site" }]);
});

test("following the feed is logged once, and a page's live mode not at all", async () => {
  const { site, manager } = await createClinic();
  const eventsOf = async (reader, after) =>
    (await reader.get(`/logs/feed?after=${after}`)).entries.map(({ event }) => event);
  const browser = await browserOf(manager);
  await browser.get(`/logs?site=${site.id}&event=order.placed`);
  expect(await eventsOf(browser, "latest")).toEqual([]);
  expect(await eventsOf(manager, "latest")).toEqual(["log.searched"]);
  expect(await eventsOf(manager, "0")).toEqual([]);
  // Posing as live mode is no way to read unseen.
  expect(await eventsOf(await browserOf((await createClinic()).manager), "latest")).toEqual(["log.searched"]);
});
