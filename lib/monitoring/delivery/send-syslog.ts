import { once } from "node:events";
import { isIP } from "node:net";
import tls from "node:tls";
import { config } from "@/lib/platform/config";
import type { FeedEntry } from "@/lib/review/feed/read-feed";
import { DeliveryError, guardedLookup } from "./address-guard";
import { hostOf, type Message, type Transport } from "./message";

const DEFAULT_PORT = 6514;
const LOG_AUDIT_FACILITY = 13;
const SEVERITY = { warning: 4, informational: 6 };
/** Time for a receiver that turns us away after the handshake to say so. */
const OBJECTION_MS = 200;

/** Null unless the text is a host with an optional port. */
export function syslogUrl(address: string): URL | null {
  const url = /^([\w.-]+|\[[\da-f:.]+\])(:[1-9]\d{0,4})?$/i.test(address)
    ? URL.parse(`tls://${address}`)
    : null;
  if (url) url.port ||= String(DEFAULT_PORT);
  return url;
}

/** One RFC 5424 message, framed by its length as RFC 5425 asks. JSON keeps users' text on one line. */
function frame(event: string, time: string, severity: number, content: object): string {
  const host = new URL(config().publicUrl).hostname;
  const messageId = event.replace(/[^!-~]/g, "_").slice(0, 32) || "-";
  const priority = String(LOG_AUDIT_FACILITY * 8 + severity);
  const text = `<${priority}>1 ${time} ${host} decimal-direct - ${messageId} - ${JSON.stringify(content)}`;
  return `${String(Buffer.byteLength(text))} ${text}`;
}

function entryFrame(entry: FeedEntry): string {
  const failed = entry.outcome === "failure" || entry.outcome === "denied";
  return frame(entry.event, entry.timestamp, failed ? SEVERITY.warning : SEVERITY.informational, entry);
}

function framesOf({ entries, siteId }: Message): string {
  if (entries.length > 0) return entries.map(entryFrame).join("");
  const test = { siteId, message: "This is a test message from decimal Direct" };
  return frame("log.test", new Date().toISOString(), SEVERITY.informational, test);
}

/**
 * Syslog has no acknowledgement. The nearest thing is an orderly close: we close our side after the batch, and
 * count it as delivered only when the receiver, having read up to there, closes its own.
 */
export const sendSyslog: Transport = async ({ address, certificate }, message, signal) => {
  const url = new URL(`tls://${address}`);
  const host = hostOf(url);
  const socket = tls.connect({
    host,
    port: Number(url.port),
    servername: isIP(host) ? undefined : host,
    ca: certificate ?? undefined,
    lookup: guardedLookup(host),
  });
  let timer: NodeJS.Timeout | undefined;
  const sent = { all: false };
  socket.resume().once("secureConnect", () => {
    socket.write(framesOf(message), () => {
      timer = setTimeout(() => {
        sent.all = true;
        socket.end();
      }, OBJECTION_MS);
    });
  });
  try {
    await once(socket, "end", { signal });
    if (!sent.all)
      throw new DeliveryError("The receiver closed the connection before it had read everything.");
  } finally {
    clearTimeout(timer);
    socket.on("error", () => undefined).destroy();
  }
};
