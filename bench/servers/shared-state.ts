import assert from "node:assert/strict";
import { z } from "zod";
import { MAX_FAILURES } from "@/lib/auth/lockout";
import { asBrowser, asProgram, Client } from "../client";
import { managerOf, PASSWORD } from "../data/cast";

/** The addresses of two servers. */
export type Pair = readonly [string, string];

const statusOf = async (url: string, { headers }: Pick<Client, "headers">, path: string) =>
  (await new Client(url, headers).send("GET", path)).status;

export async function signInHolds([one, other]: Pair): Promise<void> {
  const browser = await asBrowser(one, managerOf(1));
  assert.equal(await statusOf(other, browser, "/sites/1/log"), 200);
  await new Client(other, browser.headers).expect("DELETE", "/api/v1/auth/session");
  assert.equal(await statusOf(one, browser, "/api/v1/me"), 401);
}

export async function lockoutHolds([one, other]: Pair): Promise<void> {
  const signIn = async (url: string, password: string) =>
    (await new Client(url).send("POST", "/api/v1/auth/token", { username: managerOf(100), password })).status;
  assert.equal(await signIn(other, PASSWORD), 200);
  for (let failure = 0; failure < MAX_FAILURES; failure++) assert.equal(await signIn(one, "wrong"), 401);
  assert.equal(await signIn(other, PASSWORD), 429);
}

export async function revocationHolds(
  [one, other]: Pair,
  beforeRevoking?: () => Promise<unknown>,
): Promise<void> {
  const manager = await asProgram(one, managerOf(1));
  const created = await manager.expect("POST", "/api/v1/sites/1/tokens", { name: "Feed", scopes: ["audit"] });
  const { id, secret } = z.object({ id: z.int(), secret: z.string() }).parse(await created.json());
  const token = { headers: { authorization: `Bearer ${secret}` } };
  assert.equal(await statusOf(other, token, "/api/v1/logs?site=1"), 200);
  await beforeRevoking?.();
  await manager.expect("DELETE", `/api/v1/sites/1/tokens/${id}`);
  assert.equal(await statusOf(other, token, "/api/v1/logs?site=1"), 401);
}
