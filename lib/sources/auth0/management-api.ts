import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Auth0Config } from "@/lib/platform/config";
import { HOUR_MS, MINUTE_MS } from "@/lib/platform/time";
import { managementSettings } from "./management-settings";

const TIMEOUT_MS = 15_000;
const LONGEST_WAIT_MS = 5000;
const MAX_TRIES = 4;

const tokenAnswer = z.object({ access_token: z.string(), expires_in: z.number().default(86_400) });

/** Its message is fit for staff to read: it never quotes Auth0's answer. */
export class Auth0Error extends Error {
  constructor(
    message: string,
    readonly status?: number,
    /** After a 429, when Auth0 will take requests again. */
    readonly retryAt?: Date,
  ) {
    super(message);
  }
}

function waitAfter({ headers }: Response): number {
  // A Unix time, not a delay.
  const wait = Number(headers.get("x-ratelimit-reset")) * 1000 - Date.now();
  return wait > 0 ? Math.min(wait, HOUR_MS) : 1000;
}

export class ManagementApi {
  private token?: { value: string; renewAt: number };

  constructor(readonly settings: Auth0Config) {}

  /** `path` is below `/api/v2`. Waits out a short rate limit; throws an Auth0Error for any answer but a 2xx. */
  async call(method: "GET" | "DELETE", path: string): Promise<{ body: unknown; headers: Headers }> {
    const send = async () =>
      this.send(`/api/v2${path}`, {
        method,
        headers: { authorization: `Bearer ${await this.accessToken()}` },
      });
    const hadToken = this.token !== undefined;
    return send().catch((error: unknown) => {
      if (!(hadToken && error instanceof Auth0Error && error.status === 401)) throw error;
      this.token = undefined;
      return send();
    });
  }

  private async accessToken(): Promise<string> {
    if (this.token && this.token.renewAt > Date.now()) return this.token.value;
    const { origin, clientId, clientSecret } = this.settings;
    const { body } = await this.send("/oauth/token", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({
        grant_type: "client_credentials",
        client_id: clientId,
        client_secret: clientSecret,
        audience: `${origin}/api/v2/`,
      }),
    });
    const answer = tokenAnswer.safeParse(body).data;
    if (!answer) throw new Auth0Error("Auth0 gave no access token");
    this.token = { value: answer.access_token, renewAt: Date.now() + answer.expires_in * 1000 - MINUTE_MS };
    return this.token.value;
  }

  private async send(
    path: string,
    init: RequestInit,
    tries = 1,
  ): Promise<{ body: unknown; headers: Headers }> {
    const unreachable = (): never => {
      throw new Auth0Error("Auth0 could not be reached");
    };
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(this.settings.origin + path, { ...init, signal, redirect: "error" }).catch(
      unreachable,
    );
    const text = await response.text().catch(unreachable);
    if (response.status === 429) {
      const wait = waitAfter(response);
      if (wait > LONGEST_WAIT_MS || tries === MAX_TRIES) {
        throw new Auth0Error("Auth0's rate limit was reached", 429, new Date(Date.now() + wait));
      }
      // A timer may fire a moment early.
      await sleep(wait + 10);
      return this.send(path, init, tries + 1);
    }
    const route = path.replace(/\?.*/, "");
    if (!response.ok) throw new Auth0Error(`Auth0 answered ${response.status} at ${route}`, response.status);
    try {
      return { body: text === "" ? null : JSON.parse(text), headers: response.headers };
    } catch {
      throw new Auth0Error(`Auth0's answer at ${route} is not JSON`);
    }
  }
}

let shared: ManagementApi | undefined;

/** This process's client, which keeps its token. Null where the Management API is not configured. */
export function managementApi(): ManagementApi | null {
  const settings = managementSettings();
  if (!settings) return null;
  if (!shared || JSON.stringify(shared.settings) !== JSON.stringify(settings))
    shared = new ManagementApi(settings);
  return shared;
}
