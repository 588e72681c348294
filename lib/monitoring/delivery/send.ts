import type { Destination } from "@/lib/platform/generated/client";
import { logger } from "@/lib/platform/logger";
import { DeliveryError } from "./address-guard";
import type { Message } from "./message";
import { decryptSecrets } from "./secrets";
import { sendSyslog } from "./send-syslog";
import { sendWebhook } from "./send-webhook";

const TIMEOUT_SECONDS = 15;

const EXPLANATIONS: [RegExp, string][] = [
  [/^ABORT_ERR$|^ETIMEDOUT$/, `The receiver did not answer within ${String(TIMEOUT_SECONDS)} seconds.`],
  [/^ENOTFOUND$|^EAI_/, "The host name was not found."],
  [/^ECONNREFUSED$/, "The receiver refused the connection."],
  [/^ECONNRESET$|^EPIPE$/, "The receiver broke the connection off."],
  [/UNREACH$/, "The receiver cannot be reached."],
  [/ALTNAME/, "The receiver's certificate is for another host name."],
  [/CERT_HAS_EXPIRED/, "The receiver's certificate has expired."],
  [/^ERR_SSL_|^EPROTO$/, "The TLS handshake failed."],
  [/CERT|UNABLE_TO_/, "The receiver's certificate is not from a trusted authority."],
  [/^HPE_/, "The receiver's answer is not HTTP."],
];

/** In our own words: an error's text can hold an internal address, or whatever the receiver sent. */
function explain(err: unknown): string {
  if (err instanceof DeliveryError) return err.message;
  const code = err instanceof Error && "code" in err ? String(err.code) : "";
  const known = EXPLANATIONS.find(([pattern]) => pattern.test(code));
  if (!known) logger().warn({ err }, "A delivery failed in an unexpected way");
  return known?.[1] ?? "The message could not be sent.";
}

/** Gives null once the receiver has the message, else what went wrong. Throws only if `stop` cut it short. */
export async function send(
  destination: Destination,
  message: Message,
  stop: AbortSignal,
): Promise<string | null> {
  const { kind, siteId, secrets, certificate } = destination;
  const cut = new AbortController();
  const abort = (): void => cut.abort();
  const timer = setTimeout(abort, TIMEOUT_SECONDS * 1000);
  stop.addEventListener("abort", abort);
  try {
    const receiver = { ...(await decryptSecrets(siteId, secrets)), certificate };
    stop.throwIfAborted();
    await (kind === "syslog" ? sendSyslog : sendWebhook)(receiver, message, cut.signal);
    return null;
  } catch (error) {
    stop.throwIfAborted();
    return explain(error);
  } finally {
    clearTimeout(timer);
    stop.removeEventListener("abort", abort);
  }
}
