import { expect } from "vitest";
import { problemSchema } from "@/lib/action/problem";
import { entriesOf } from "./database";
import { PEER_HEADER, PUBLIC_URL } from "./installation";
import { resolveRoute } from "./router";

type HeaderValues = Record<string, string>;

const isRaw = (body: unknown) =>
  body === undefined ||
  typeof body === "string" ||
  [FormData, Uint8Array, ReadableStream].some((type) => body instanceof type);

/** Checks an answer against its published shape. Anything but JSON comes back as bytes. */
async function checkedBody(response: Response, operation) {
  const type = response.headers.get("content-type");
  if (response.ok && type !== "application/json") return Buffer.from(await response.arrayBuffer());
  const body = await response.json();
  if (!response.ok) expect(type).toBe("application/problem+json");
  // Parsing drops unknown keys, so this also catches a field that leaks past the schema.
  expect(body).toEqual((response.ok ? operation.output : problemSchema).parse(body));
  return body;
}

/** Calls the real route files in process. Paths are below `/api/v1`. */
export class Client {
  constructor(readonly headers: HeaderValues = {}) {}

  with = (headers: HeaderValues) => new Client({ ...this.headers, ...headers });
  /** The same caller, as if its socket had this address. */
  from = (address: string) => this.with({ [PEER_HEADER]: address });

  get = (path: string) => this.send("GET", path);
  post = (path: string, body?: unknown) => this.send("POST", path, body);
  put = (path: string, body?: unknown) => this.send("PUT", path, body);
  patch = (path: string, body?: unknown) => this.send("PATCH", path, body);
  delete = (path: string) => this.send("DELETE", path);

  /** The answer with the entries of its request, oldest first; `entry` is the last of them. */
  async send(method: string, path: string, body?: unknown) {
    const answer = await this.sendOnly(method, path, body);
    const entries = await entriesOf(answer.headers.get("x-request-id"));
    return { ...answer, entries, entry: entries.at(-1) };
  }

  /** Without a look at the log, for when the database is away. */
  async sendOnly(method: string, path: string, body?: unknown) {
    const url = new URL(`/api/v1${path}`, PUBLIC_URL);
    const { handler, params } = await resolveRoute(method, url.pathname.slice("/api/v1".length));
    const request = new Request(url, {
      method,
      headers: { [PEER_HEADER]: "192.0.2.7", "user-agent": "tests", ...this.headers },
      body: isRaw(body) ? body : JSON.stringify(body),
      duplex: "half",
    });
    const response: Response = await handler(request, { params: Promise.resolve(params) });
    expect(response.headers.get("x-request-id")).toBeTruthy();
    const { status, headers } = response;
    return { status, headers, body: await checkedBody(response, handler.operation) };
  }
}

export const stranger = new Client();

/** The Cookie header that a browser would send after this answer. */
export function cookiesOf({ headers }: { headers: Headers }) {
  return headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");
}

export const statusesOf = (answers: { status: number }[]) => answers.map(({ status }) => status).sort();
