import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { describeFailure, hasCode } from "../exit";
import type { Address } from "./address";

export interface Listener {
  port: number;
  /** Lets the requests in flight finish, within reason. */
  close: () => Promise<void>;
}

const TIMEOUTS = {
  // The largest order file over a slow line.
  requestTimeout: 20 * 60_000,
  // Longer than the minute for which proxies commonly reuse an idle connection.
  keepAliveTimeout: 65_000,
};
const CLOSE_GRACE_MS = 10_000;

/** Listens on every address of the host: clients differ on whether `localhost` is IPv4 or IPv6. */
export async function listen({ host, port }: Address, handle: RequestListener): Promise<Listener> {
  const servers: Server[] = [];
  const close = async () => {
    await Promise.all(servers.map(closeServer));
  };
  try {
    for (const address of new Set((await lookup(host, { all: true })).map((found) => found.address))) {
      const server = createServer(TIMEOUTS, handle);
      if (!(await bind(server, address, port))) continue;
      servers.push(server);
      port = (server.address() as AddressInfo).port;
    }
    if (servers.length === 0) throw new Error("it is not an address of this machine");
    return { port, close };
  } catch (cause) {
    await close();
    const message = hasCode(cause, "EADDRINUSE")
      ? `Port ${port} on ${host} is in use. Stop the program that has it, or choose another with --port.`
      : `Cannot listen on --host ${host} --port ${port}: ${describeFailure(cause)}`;
    throw new Error(message, { cause });
  }
}

/** Fails now if the port cannot be had, before the slow parts of a start. Turns 0 into a free port. */
export async function checkPort(address: Address): Promise<number> {
  const { port, close } = await listen(address, (_request, response) => response.writeHead(503).end());
  await close();
  return port;
}

async function bind(server: Server, address: string, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, address), "listening");
    return true;
  } catch (error) {
    // The hosts file may name ::1 on a machine without IPv6.
    if (hasCode(error, "EADDRNOTAVAIL", "EAFNOSUPPORT")) return false;
    throw error;
  }
}

async function closeServer(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
  await once(server.close(), "close");
  clearInterval(sweep);
  clearTimeout(deadline);
}
