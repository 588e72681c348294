import { isIP } from "node:net";
import { config } from "@/lib/platform/config";

/** A bare address from what sockets and proxies report, or null for text that holds none. */
export function parseAddress(reported: string): string | null {
  const text = reported.trim();
  const host = /^\[(.+)\](?::\d+)?$/.exec(text)?.[1] ?? /^([\d.]+):\d+$/.exec(text)?.[1] ?? text;
  const address = host.replace(/%.*$/, "").replace(/^::ffff:(?=[\d.]+$)/i, "");
  return isIP(address) ? address.toLowerCase() : null;
}

/** The socket's address; behind trusted proxies, the nearest address that one of them vouches for. */
export function clientAddress(headers: Headers): string | null {
  const { peerHeader, isTrustedProxy } = config();
  let address = parseAddress((peerHeader && headers.get(peerHeader)) ?? "");
  const forwarded = headers.get("x-forwarded-for")?.split(",") ?? [];
  for (const hop of forwarded.reverse()) {
    if (address === null || !isTrustedProxy(address)) break;
    address = parseAddress(hop);
  }
  return address;
}

/** What a limit counts a stranger by. One IPv6 customer holds a whole /64. */
export function networkOf(address: string | null): string {
  if (!address?.includes(":")) return address ?? "unknown";
  const [head = [], tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((part) => part.split(":").filter(Boolean));
  const zeros = Array<string>(8 - head.length - tail.length).fill("0");
  return `${[...head, ...zeros, ...tail].slice(0, 4).join(":")}::/64`;
}
