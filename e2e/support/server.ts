import { randomBytes } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import path from "node:path";

export interface DemoAccount {
  userId: number;
  username: string;
  password: string;
}

export interface Demo {
  url: string;
  databaseUrl: string;
  auth0WebhookAuthorization: string;
  accounts: { staff: DemoAccount } & Record<
    "manager" | "member" | "otherManager" | "auth0Manager",
    DemoAccount & { siteId: number }
  >;
  dataDir: string;
}

/** The demo that this run's tests share. Call it inside a test or a hook, when the server is up. */
export function demo(dataDir = process.env.DIRECT_TEST_DATA_DIR): Demo {
  if (!dataDir) throw new Error("The demo server has not been started");
  return { ...JSON.parse(readFileSync(path.join(dataDir, "demo.json"), "utf8")), dataDir };
}

/** Lets a person sign in at the stand-in for Auth0, whether or not Direct has an account for them. */
export function addIdentity({
  email,
  password,
  verified,
}: {
  email: string;
  password: string;
  verified: boolean;
}) {
  const identity = { sub: `auth0|${randomBytes(12).toString("hex")}`, email, password, verified };
  appendFileSync(path.join(demo().dataDir, "demo-identities.jsonl"), `${JSON.stringify(identity)}\n`);
  return identity;
}
