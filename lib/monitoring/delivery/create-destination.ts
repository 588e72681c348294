import { X509Certificate } from "node:crypto";
import { z } from "zod";
import { id, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem, Problem } from "@/lib/action/problem";
import { lockName } from "@/lib/platform/database";
import {
  destinationSchema,
  destinationTarget,
  destinationView,
  KINDS,
  requireOwnerRights,
} from "./destination";
import { encryptSecrets } from "./secrets";
import { syslogUrl } from "./send-syslog";
import { newSigningSecret } from "./send-webhook";

const MAX_DESTINATIONS = 10;

/** Keeps the certificates alone, so that a private key pasted along with them is never stored. */
const certificate = z
  .string()
  .max(20_000)
  .transform((text, context) => {
    try {
      const blocks = text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [text];
      return blocks.map((block) => new X509Certificate(block).toString()).join("");
    } catch {
      context.addIssue("Paste a certificate in PEM form, from BEGIN CERTIFICATE to END CERTIFICATE");
      return z.NEVER;
    }
  });

function parseAddress(kind: (typeof KINDS)[number], text: string): { address: string; host: string } {
  if (kind === "syslog") {
    const host = syslogUrl(text)?.host;
    if (!host) throw fieldProblem("address", "Enter a host and port, such as logs.example.org:6514");
    return { address: host, host };
  }
  const url = URL.parse(text);
  if (url?.protocol !== "https:") throw fieldProblem("address", "Enter a URL that starts with https://");
  return { address: url.href, host: url.host };
}

export const createDestination = defineAction({
  route: "POST /sites/{siteId}/destinations",
  summary: "Send a site's log to a webhook or a syslog server",
  event: "delivery.created",
  access: "manage",
  input: z.strictObject({
    siteId: id,
    name: line(80).describe("What the site calls this destination"),
    kind: z.enum(KINDS).describe("HTTPS with Standard Webhooks signatures, or RFC 5424 over TLS"),
    address: line(2000).describe("An https URL for a webhook; `host:port` for syslog"),
    certificate: certificate.optional().describe("A private certificate authority to trust, as PEM"),
    start: z.enum(["now", "beginning"]).default("now").describe("Whether to send the existing entries too"),
  }),
  output: destinationSchema.extend({
    signingSecret: z.string().nullable().describe("A webhook's secret. It is shown only this once"),
  }),
  status: 201,
  answersWithSecret: true,

  async run({ tx, input: { siteId, name, kind, start, ...input }, caller, context }) {
    requireOwnerRights(caller, siteId);
    const { address, host } = parseAddress(kind, input.address);
    await lockName(tx, `destinations of ${String(siteId)}`);
    if ((await tx.destination.count({ where: { siteId } })) >= MAX_DESTINATIONS) {
      throw new Problem(
        409,
        "too_many_destinations",
        `A site can have ${String(MAX_DESTINATIONS)} destinations. Remove one first.`,
      );
    }

    const signingSecret = kind === "webhook" ? newSigningSecret() : null;
    const head = start === "now" ? await tx.ledgerHead.findUnique({ where: { ledger: siteId } }) : null;
    const destination = await tx.destination.create({
      data: {
        ...{ siteId, name, kind, host },
        ownerId: caller.userId,
        secrets: await encryptSecrets(siteId, { address, signingSecret }),
        certificate: input.certificate,
        createdAt: context.now(),
        delivered: head?.size ?? 0,
      },
    });
    return {
      result: { ...destinationView(destination), signingSecret },
      target: destinationTarget(destination),
      after: { name, kind, host, privateAuthority: input.certificate !== undefined },
    };
  },
});
