import { randomBytes } from "node:crypto";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import type { Auth0Config } from "@/lib/platform/config";
import { logger } from "@/lib/platform/logger";
import { listen } from "../serve/listen";
import type { Defer } from "../teardown";
import { audienceOf, handleUserInfo } from "./provider-api";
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
  const api = { origin: tenant.origin, audience: audienceOf(portalUrl) };
  const dispatch = (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (request.url?.startsWith(SIGN_IN_PATH)) return handleSignIn(provider, request, response);
    return request.url === "/userinfo"
      ? handleUserInfo(api, request, response)
      : handleProtocol(request, response);
  };
  handle = (request, response) => {
    dispatch(request, response).catch((err: unknown) => {
      logger().error({ err }, "The stand-in for Auth0 failed");
      response.destroy();
    });
  };
  return tenant;
}
