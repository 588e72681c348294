import { existsSync } from "node:fs";
import path from "node:path";
import { explainWrongMethod } from "@/lib/action/wrong-method";
import { configure } from "@/lib/platform/config";
import { logger } from "@/lib/platform/logger";
import { PACKAGE_ROOT } from "../package-paths";
import type { Defer } from "../teardown";
import type { Address } from "./address";
import { listen } from "./listen";
import { discardUnreadBody } from "./unread-body";

// Route handlers cannot see the socket, and a client can send any X-Forwarded-For it likes.
const PEER_HEADER = "x-direct-peer";

export function requireBuild(): void {
  if (existsSync(path.join(PACKAGE_ROOT, ".next", "BUILD_ID"))) return;
  throw new Error(`The portal is not built. Run \`npm run build\` in ${PACKAGE_ROOT}`);
}

/** Serves the Next.js build from this process. */
export async function startPortal(address: Address, defer: Defer): Promise<void> {
  configure({ DIRECT_PEER_HEADER: PEER_HEADER });
  const { default: next } = await import("next");
  const app = next({ dev: false, dir: PACKAGE_ROOT, port: address.port });
  await app.prepare();
  defer(() => app.close());

  const handle = app.getRequestHandler();
  const listener = await listen(address, (request, response) => {
    request.headers[PEER_HEADER] = request.socket.remoteAddress ?? "";
    discardUnreadBody(request, response);
    explainWrongMethod(request, response);
    handle(request, response).catch((err: unknown) => {
      logger().error({ err }, "A request could not be answered");
      response.destroy();
    });
  });
  defer(listener.close);
}
