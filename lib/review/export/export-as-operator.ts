import type { z } from "zod";
import type { Caller } from "@/lib/auth/caller";
import { append } from "@/lib/log/append";
import { localContext } from "@/lib/log/request-context";
import { transaction } from "@/lib/platform/database";
import { freeTextOf, loggedFilters, scopesOfRead } from "../logged-filters";
import { type exportInput, openExport } from "./open-export";

/** Whoever can run the command holds the database, and so reads as staff do. They have no account. */
const OPERATOR: Caller = {
  userId: 0,
  username: "",
  name: "The server's operator",
  staff: true,
  sites: [],
  session: null,
};

/** The command's export. As over HTTP, its entry commits before the first byte. */
export function exportAsOperator(
  input: z.output<typeof exportInput>,
  onEntries: (count: number) => void,
): Promise<AsyncGenerator<Buffer>> {
  return transaction(async (tx) => {
    const { chunks, parts } = await openExport(tx, OPERATOR, input, onEntries);
    await append(tx, localContext(), {
      event: "log.exported",
      outcome: "success",
      actor: { userId: null, username: null, name: OPERATOR.name, staff: true },
      scope: (await scopesOfRead(tx, OPERATOR, parts)).main,
      route: null,
      parameters: loggedFilters(input),
      patient: freeTextOf(input),
    });
    return chunks;
  });
}
