import dns from "node:dns";
import { BlockList, isIP, type LookupFunction } from "node:net";
import proxyAddr from "proxy-addr";
import { z } from "zod";
import { readSettings } from "@/lib/platform/settings";

/** A failure whose message the site may read. */
export class DeliveryError extends Error {}

// IANA's special-purpose ranges. An IPv4 address written as IPv6 (::ffff:a.b.c.d) is held to the IPv4 rules.
const NOT_PUBLIC_IPV4 = [
  ...[
    "0.0.0.0/8",
    "10.0.0.0/8",
    "100.64.0.0/10",
    "127.0.0.0/8",
    "169.254.0.0/16",
    "172.16.0.0/12",
    "192.0.0.0/24",
  ],
  ...["192.0.2.0/24", "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24", "203.0.113.0/24", "224.0.0.0/3"],
];
/** Within global unicast: protocol assignments with Teredo, documentation, and 6to4, which wraps IPv4. */
const NOT_PUBLIC_IPV6 = ["2001::/23", "2001:db8::/32", "2002::/16"];

function blockList(ranges: string[]): BlockList {
  const list = new BlockList();
  for (const [network = "", prefix] of ranges.map((range) => range.split("/"))) {
    list.addSubnet(network, Number(prefix), isIP(network) === 4 ? "ipv4" : "ipv6");
  }
  return list;
}

const notPublic = blockList([...NOT_PUBLIC_IPV4, ...NOT_PUBLIC_IPV6]);
const routable = blockList(["0.0.0.0/0", "2000::/3"]);

export function isPublicAddress(address: string): boolean {
  const family = isIP(address) === 4 ? "ipv4" : "ipv6";
  return routable.check(address, family) && !notPublic.check(address, family);
}

const settings = z.object({
  DIRECT_DELIVERY_ALLOWED_NETWORKS: z
    .string()
    .transform((list, context) => {
      try {
        return proxyAddr.compile(list.split(",").map((item) => item.trim()));
      } catch {
        context.addIssue("must be addresses or CIDR ranges, separated by commas");
        return z.NEVER;
      }
    })
    .optional(),
});

function requirePermitted(host: string, addresses: string[]): void {
  const allowed = readSettings(settings).DIRECT_DELIVERY_ALLOWED_NETWORKS;
  if (addresses.every((address) => isPublicAddress(address) || allowed?.(address, 0))) return;
  throw new DeliveryError(
    `${host} is a loopback, private or link-local address. Direct's operator would have to allow it.`,
  );
}

/** Throws a SettingError for a bad setting. */
export function checkDeliverySettings(): void {
  readSettings(settings);
}

/**
 * The `lookup` option for one connection to a host. The socket connects to the very addresses that were judged,
 * so a name that changes its answer gains nothing. Node does not look up a literal address: that is judged here.
 */
export function guardedLookup(host: string): LookupFunction {
  if (isIP(host)) requirePermitted(host, [host]);
  return (name, options, done) => {
    dns.lookup(name, { ...options, all: true }, (error, found) => {
      try {
        if (error) throw error;
        requirePermitted(
          name,
          found.map(({ address }) => address),
        );
      } catch (refusal) {
        return done(refusal as Error, []);
      }
      if (options.all) done(null, found);
      else done(null, found[0]?.address ?? "", found[0]?.family);
    });
  };
}
