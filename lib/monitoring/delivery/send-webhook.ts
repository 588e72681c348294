import { createHmac, randomBytes } from "node:crypto";
import https from "node:https";
import { DeliveryError, guardedLookup } from "./address-guard";
import { hostOf, type Message, type Transport } from "./message";

// https://www.standardwebhooks.com

const SECRET_PREFIX = "whsec_";

export function newSigningSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString("base64");
}

function signedRequest(
  { id, ...data }: Message,
  secret: string,
): { headers: Record<string, string>; body: string } {
  const now = new Date();
  const type = data.entries.length > 0 ? "log.entries" : "log.test";
  const body = JSON.stringify({ type, timestamp: now.toISOString(), data });
  const seconds = String(Math.floor(now.getTime() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const signature = createHmac("sha256", key).update(`${id}.${seconds}.${body}`).digest("base64");
  const headers = {
    "content-type": "application/json",
    "user-agent": "decimal-direct",
    "webhook-id": id,
    "webhook-timestamp": seconds,
    "webhook-signature": `v1,${signature}`,
  };
  return { headers, body };
}

/** Only the status is read. The answer's body is never shown, so a destination is no window into a network. */
export const sendWebhook: Transport = async ({ address, signingSecret, certificate }, message, signal) => {
  const url = new URL(address);
  const { headers, body } = signedRequest(message, signingSecret ?? "");
  const options = { method: "POST", headers, signal, agent: false, ca: certificate ?? undefined };
  const status = await new Promise<number>((resolve, reject) => {
    const request = https.request(url, { ...options, lookup: guardedLookup(hostOf(url)) }, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    // A 101 closes the request with neither an answer nor an error.
    request.on("close", () =>
      reject(new DeliveryError("The receiver closed the connection without an answer.")),
    );
    request.on("error", reject).end(body);
  });
  if (status >= 200 && status < 300) return;
  const redirect = status >= 300 && status < 400 ? ", a redirect, which Direct does not follow" : "";
  throw new DeliveryError(`The receiver answered ${String(status)}${redirect}.`);
};
