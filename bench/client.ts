import autocannon, { type Request } from "autocannon";
import { z } from "zod";
import { PASSWORD } from "./data/cast";

export const JSON_BODY = { "content-type": "application/json" };

/** Someone's requests to one server. */
export class Client {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  send(method: string, path: string, body?: object): Promise<Response> {
    const headers = { ...this.headers, ...(body && JSON_BODY) };
    return fetch(this.url + path, {
      method,
      headers,
      body: body && JSON.stringify(body),
      redirect: "manual",
    });
  }

  /** Throws unless the answer is a success: an error is quick, and must not pass for speed. */
  async expect(method: string, path: string, body?: object): Promise<Response> {
    const response = await this.send(method, path, body);
    if (response.ok) return response;
    throw new Error(`${method} ${path} gave ${response.status}: ${(await response.text()).slice(0, 300)}`);
  }

  async text(path: string): Promise<string> {
    return (await this.expect("GET", path)).text();
  }
}

export async function asProgram(url: string, username: string): Promise<Client> {
  const response = await new Client(url).expect("POST", "/api/v1/auth/token", {
    username,
    password: PASSWORD,
  });
  const { accessToken } = z.object({ accessToken: z.string() }).parse(await response.json());
  return new Client(url, { authorization: `Bearer ${accessToken}` });
}

export async function asBrowser(url: string, username: string): Promise<Client> {
  const response = await new Client(url).expect("POST", "/api/v1/auth/session", {
    username,
    password: PASSWORD,
  });
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  return new Client(url, { cookie: cookies.join("; ") });
}

/** Keeps one connection busy for each sender. Gives the answers a second, and throws if any was not a success. */
export async function rateOf(url: string, requests: number, senders: (() => Request)[]): Promise<number> {
  const idle = [...senders];
  const start = performance.now();
  let end = start;
  const result = await autocannon({
    url,
    connections: senders.length,
    amount: Math.max(requests, senders.length),
    timeout: 60,
    sampleInt: 100,
    setupClient(client) {
      const next = idle.pop();
      client.on("response", () => (end = performance.now()));
      client.setRequests([{ setupRequest: (defaults) => ({ ...defaults, ...next?.() }) }]);
    },
  });
  if (result.non2xx + result.errors > 0)
    throw new Error(`${url} gave ${result.errors} errors, and ${JSON.stringify(result.statusCodeStats)}`);
  return (result["2xx"] * 1000) / (end - start);
}
