import type { Person } from "./cast";
import { fraction, pickUnequally, uniqueHex } from "./random";

export const BROWSERS = [
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/131.0.0.0 Safari/537.36",
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/129.0.0.0 Edg/129.0.0.0",
  "Mozilla/5.0 (Macintosh; Intel Mac OS X 14.6; rv:132.0) Gecko/20100101 Firefox/132.0",
];

/** A record as Auth0 writes it, of about 440 bytes. */
export function auth0Record(person: Person, date: Date): Record<string, string> {
  const failed = fraction() < 0.03;
  return {
    log_id: `900${date.toISOString().replace(/\D/g, "")}${uniqueHex(36)}`,
    date: date.toISOString(),
    type: failed ? "fp" : pickUnequally(["s", "seacft", "ssa", "sertft", "slo", "gd_auth_succeed", "scp"]),
    description: failed ? "Wrong email or password." : "",
    connection: "clinics",
    connection_id: "con_8fQz2LmR5tYw1XbC",
    client_id: "k3JdP0aQx7LmV2sTn9Ye",
    client_name: pickUnequally(["Direct", "p.d", "decimal3D", "decimal eRT"]),
    ip: person.ip,
    user_agent: pickUnequally(BROWSERS),
    user_id: `auth0|${person.id}`,
    user_name: person.username,
  };
}
