import { z } from "zod";
import { attachment } from "@/lib/action/attachment";
import { defineQuery, rawResponse } from "@/lib/action/operation";
import { checkpointOf, readHead } from "@/lib/ledger/heads";
import { ALL_ENTRIES } from "@/lib/ledger/ledger";
import { formatKey } from "@/lib/ledger/signed-note";
import { publishedKeys } from "@/lib/platform/public-keys";
import { ledgerSite, readableLedger } from "../feed/readable-ledger";

function textFile(name: string, text: string): Response {
  return new Response(text, { headers: attachment(name, "text/plain; charset=utf-8") });
}

export const downloadKey = defineQuery({
  route: "GET /logs/key",
  summary: "Download the public keys that sign the log, newest first",
  access: "signed-in",
  input: z.strictObject({}),
  output: rawResponse,
  produces: ["text/plain"],

  async run() {
    const keys = await publishedKeys();
    return textFile("direct-key.txt", keys.map((key) => `${formatKey(key)}\n`).join(""));
  },
});

export const downloadCheckpoint = defineQuery({
  route: "GET /logs/checkpoint",
  summary: "Download a ledger's latest signed checkpoint",
  access: "signed-in",
  input: z.strictObject({ site: ledgerSite }),
  output: rawResponse,
  produces: ["text/plain"],

  async run({ input, caller }) {
    const ledger = await readableLedger(caller, input.site);
    const head = await readHead(ledger);
    const name = ledger === ALL_ENTRIES ? "all" : `site-${String(ledger)}`;
    return textFile(`checkpoint-${name}-${String(head.size)}.txt`, checkpointOf(head));
  },
});
