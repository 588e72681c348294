import type { EventName } from "@/lib/log/catalogue";
import type { Outcome } from "@/lib/log/entry";
import type { Reason } from "@/lib/log/reasons";
import { eventAsWritten } from "../foreign-entry";

export interface Meaning {
  event: string;
  outcome: Outcome | null;
  reason?: Reason;
}

const TYPES: [codes: string, EventName, Outcome | null, Reason?][] = [
  ["s sepft", "login.succeeded", "success"],
  ["f fepft", "login.failed", "failure"],
  ["fp", "login.failed", "failure", "wrong_password"],
  ["fu", "login.failed", "failure", "unknown_username"],
  ["slo", "login.signed_out", "success"],
  ["flo", "login.signed_out", "failure"],
  ["limit_wc", "login.blocked", "denied", "blocked"],
  ["limit_mu", "login.blocked", "denied", "address_blocked"],
  ["limit_sul", "login.blocked", "denied", "too_many_sign_ins"],
  ["ublkdu", "login.unblocked", "success"],
  // The second half of a sign-in that `s` has already reported, or no sign-in at all.
  ["seacft sertft seccft", "auth0.token_exchanged", "success"],
  ["feacft fertft ferrt feccft", "auth0.token_exchanged", "failure"],
  ["ssa", "auth0.silent_sign_in", "success"],
  ["fsa", "auth0.silent_sign_in", "failure"],
  ["ss", "auth0.signed_up", "success"],
  ["fs", "auth0.signed_up", "failure"],
  ["scp", "auth0.password_changed", "success"],
  ["fcp", "auth0.password_changed", "failure"],
  ["scpr", "auth0.password_change_requested", "success"],
  ["fcpr", "auth0.password_change_requested", "failure"],
  ["pwd_leak", "auth0.breached_password", null],
  ["gd_start_auth", "auth0.second_factor_started", null],
  ["gd_auth_succeed gd_recovery_succeed", "auth0.second_factor_checked", "success"],
  ["gd_auth_failed gd_auth_rejected gd_recovery_failed", "auth0.second_factor_checked", "failure"],
  ["gd_otp_rate_limit_exceed", "auth0.second_factor_checked", "denied"],
  ["gd_enrollment_complete", "auth0.second_factor_added", "success"],
  ["gd_unenroll", "auth0.second_factor_removed", "success"],
  ["sapi", "auth0.tenant_changed", "success"],
  ["fapi", "auth0.tenant_changed", "failure"],
  ["fn", "auth0.notification_sent", "failure"],
];
const BY_CODE = new Map<string, Meaning>(
  TYPES.flatMap(([codes, event, outcome, reason]) =>
    codes.split(" ").map((code) => [code, { event, outcome, reason }]),
  ),
);

/** For a copy that has the dashboard's name for the type, or no type. Tried on "name: description", in order. */
const WORDINGS: [RegExp, code: string][] = [
  [/^success(ful)? exchange:.*(authorization code|refresh token|client credentials)/, "seacft"],
  [/^success(ful)? exchange:/, "sepft"],
  [/^success(ful)? login:/, "s"],
  [/^(blocked account)?:.*(consecutive logins|brute force)/, "limit_wc"],
  [/^blocked account:.*(too many logins|logins? per minute)/, "limit_sul"],
  [/^blocked account:/, "limit_wc"],
  [/^blocked ip address:/, "limit_mu"],
  [/^failed login \(invalid/, "fu"],
  [
    /^failed login \((incorrect|wrong) password|^(failed login|failed exchange)?: wrong (email|username|phone number) or password/,
    "fp",
  ],
  [/^failed login:/, "f"],
  [/^failed exchange:/, "feacft"],
  [/^success(ful)? logout:/, "slo"],
  [/^failed logout:/, "flo"],
  [/^success(ful)? signup:/, "ss"],
  [/^failed signup:/, "fs"],
  [/^success(ful)? silent auth:/, "ssa"],
  [/^failed silent auth:/, "fsa"],
  [/^success(ful)? change password:/, "scp"],
  [/^failed change password:/, "fcp"],
  [/^user login block released:/, "ublkdu"],
  [/^breached password:/, "pwd_leak"],
  [/^api operation:/, "sapi"],
];

export function classify(record: { type?: string; description?: string; hasUser: boolean }): Meaning {
  const { type = "", description = "", hasUser } = record;
  const coded = BY_CODE.get(type.toLowerCase());
  if (coded) return coded;
  const wording = `${type}: ${description.slice(0, 500)}`.toLowerCase();
  const code = WORDINGS.find(([pattern]) => pattern.test(wording))?.[1];
  const named = BY_CODE.get(code === "sepft" && !hasUser ? "seccft" : (code ?? ""));
  return named ?? { event: type ? eventAsWritten(type.slice(0, 100)) : "auth0.other", outcome: null };
}
