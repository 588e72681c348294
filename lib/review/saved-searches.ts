import { v7 as uuidv7 } from "uuid";
import { z } from "zod";
import { line } from "@/lib/action/fields";
import { defineAction, defineQuery } from "@/lib/action/operation";
import { notFound, Problem } from "@/lib/action/problem";
import type { Target } from "@/lib/log/entry";
import { decryptFields, encryptFields } from "@/lib/log/patient-fields";
import { db, lockName } from "@/lib/platform/database";
import type { SavedSearch as SavedRow } from "@/lib/platform/generated/client";
import { currentKey, keysFor } from "@/lib/platform/keys";
import { filterFields, resolveFilter } from "./filter";
import { loggedFilters } from "./logged-filters";

const MAX_SAVED = 50;

const savedSearchSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  filters: z.record(z.string(), z.string()).describe("The query parameters to give to `GET /logs`"),
});
export type SavedSearch = z.infer<typeof savedSearchSchema>;

/** Undefined once the key that protected it has been retired. */
export function openSavedSearch({ id, keyId, ciphertext }: SavedRow): SavedSearch | undefined {
  const key = keysFor("patient").find((held) => held.id === keyId);
  if (!key) return undefined;
  const { name = "", ...filters } = decryptFields(id, ciphertext, key.secret);
  return { id, name, filters };
}

/** The name stays out of the log, which is for ever: it is free text too. */
const targetOf = (id: string): Target => ({ type: "saved_search", id, label: "a saved search" });

export const listSavedSearches = defineQuery({
  route: "GET /me/searches",
  summary: "List your saved searches",
  access: "account",
  input: z.strictObject({}),
  output: z.object({ searches: z.array(savedSearchSchema) }),

  async run({ caller: { userId } }) {
    const rows = await db().savedSearch.findMany({ where: { userId }, orderBy: { id: "asc" } });
    return { searches: rows.flatMap((row) => openSavedSearch(row) ?? []) };
  },
});

export const saveSearch = defineAction({
  route: "POST /me/searches",
  summary: "Save a search of the log",
  event: "log.search_saved",
  access: "account",
  input: z.strictObject({ name: line(80).describe("What to call it"), ...filterFields }),
  output: savedSearchSchema,
  status: 201,
  answersWithSecret: true,
  parameters: ({ site }) => loggedFilters({ site }),

  async run({ tx, input: { name, ...input }, caller, context }) {
    const { userId } = caller;
    await resolveFilter(caller, input, tx);
    await lockName(tx, `saved searches ${userId}`);
    if ((await tx.savedSearch.count({ where: { userId } })) >= MAX_SAVED)
      throw new Problem(409, "too_many_searches", `You can keep ${MAX_SAVED} searches. Delete one first.`);

    const id = uuidv7();
    const filters = Object.fromEntries(Object.entries(input).map(([field, value]) => [field, String(value)]));
    const { patientKeyId: keyId, patientCiphertext: ciphertext } = encryptFields(
      id,
      { ...filters, name },
      currentKey("patient"),
    );
    await tx.savedSearch.create({ data: { id, userId, keyId, ciphertext, createdAt: context.now() } });
    return { result: { id, name, filters }, target: targetOf(id), scope: "staff" };
  },
});

export const deleteSavedSearch = defineAction({
  route: "DELETE /me/searches/{search}",
  summary: "Delete one of your saved searches",
  event: "log.search_deleted",
  access: "account",
  input: z.strictObject({ search: z.guid("Use a saved search's id").describe("The saved search's id") }),
  output: z.object({ deleted: z.literal(true) }),

  async run({ tx, input: { search: id }, caller: { userId } }) {
    const { count } = await tx.savedSearch.deleteMany({ where: { id, userId } });
    if (count === 0) throw notFound("saved search");
    return { result: { deleted: true as const }, target: targetOf(id), scope: "staff" };
  },
});
