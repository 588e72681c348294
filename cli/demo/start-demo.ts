import { config, configure } from "@/lib/platform/config";
import { dataPath } from "@/lib/platform/data-path";
import type { Defer } from "../teardown";
import { demoSecrets } from "./demo-secrets";
import { writePrivateFile } from "./private-file";
import { startProvider } from "./provider";
import { audienceOf, DESKTOP_CLIENT } from "./provider-api";
import type { DemoAccount } from "./seed/seed";

/** Makes the demo's data if it is missing, and stands in for Auth0. Returns what to tell the person. */
export async function startDemo(databaseUrl: string, defer: Defer, stop: AbortSignal): Promise<string> {
  const url = config().publicUrl;
  const { accounts, consultant, auth0WebhookAuthorization } = await demoSecrets(databaseUrl, stop);
  const tenant = await startProvider(url, defer);
  const auth0 = {
    issuer: `${tenant.origin}/`,
    audience: audienceOf(url),
    clientId: DESKTOP_CLIENT.client_id,
  };
  configure({
    AUTH0_DOMAIN: tenant.origin,
    AUTH0_CLIENT_ID: tenant.clientId,
    AUTH0_CLIENT_SECRET: tenant.clientSecret,
    AUTH0_AUDIENCE: auth0.audience,
    AUTH0_WEBHOOK_AUTHORIZATION: auth0WebhookAuthorization,
  });
  const description = { url, databaseUrl, auth0WebhookAuthorization, auth0, accounts };
  await writePrivateFile("demo.json", `${JSON.stringify(description, null, 2)}\n`);

  return [
    "This is a demo: every site, person and order in it is invented. Sign in as:\n",
    row("Site manager", accounts.manager),
    row("Site manager (Auth0)", accounts.auth0Manager),
    row("Member", accounts.member),
    row("Another site's manager", accounts.otherManager),
    row("Member of two sites", consultant),
    row("Staff", accounts.staff),
    `\nPrograms find these details in ${dataPath("demo.json")}`,
  ].join("\n");
}

function row(role: string, { username, password }: DemoAccount): string {
  return `  ${role.padEnd(24)}${username.padEnd(24)}${password}`;
}
