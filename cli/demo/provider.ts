import { randomBytes } from "node:crypto";
import type { RequestListener } from "node:http";
import type { Auth0Config } from "@/lib/platform/config";
import { logger } from "@/lib/platform/logger";
import { listen } from "../serve/listen";
import type { Defer } from "../teardown";
import { providerConfiguration } from "./provider-configuration";
import { handleSignIn, SIGN_IN_PATH } from "./provider-sign-in";

/** Starts a local OpenID provider in Auth0's place, on any free port. */
export async function startProvider(portalUrl: string, defer: Defer): Promise<Auth0Config> {
  // The provider must be told its URL, which is known only once something listens.
  let handle: RequestListener = (_request, response) => response.writeHead(503).end();
  const listener = await listen({ host: "localhost", port: 0 }, (request, response) =>
    handle(request, response),
  );
  defer(listener.close);

  const tenant = {
    // Auth0's SDK takes "localhost" for a domain, but not 127.0.0.1.
    origin: `http://localhost:${listener.port}`,
    clientId: "decimal-direct-demo",
    clientSecret: randomBytes(32).toString("hex"),
  };
  const { default: Provider } = await import("oidc-provider");
  const provider = new Provider(`${tenant.origin}/`, await providerConfiguration(tenant, portalUrl));
  provider.Client.prototype.postLogoutRedirectUriAllowed = (uri) => URL.parse(uri)?.origin === portalUrl;
  provider.on("server_error", (_context, err) => logger().error({ err }, "The stand-in for Auth0 failed"));

  const handleProtocol = provider.callback();
  handle = (request, response) => {
    const signingIn = request.url?.startsWith(SIGN_IN_PATH);
    const handled = signingIn ? handleSignIn(provider, request, response) : handleProtocol(request, response);
    handled.catch((err: unknown) => {
      logger().error({ err }, "The stand-in for Auth0 failed");
      response.destroy();
    });
  };
  return tenant;
}
