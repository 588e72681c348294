import { Badge } from "@/components/ui/badge";
import type { AccountView } from "@/lib/accounts/account";

export function AccountBadges({ account: { staff, disabled, ready, signIn } }: { account: AccountView }) {
  return (
    <span className="flex flex-wrap gap-1">
      {disabled && <Badge tone="bad">Disabled</Badge>}
      {!disabled && ready && <Badge tone="good">Active</Badge>}
      {!disabled && !ready && (
        <Badge tone="warn">{signIn === "legacy" ? "No password yet" : "Not signed in yet"}</Badge>
      )}
      {staff && <Badge tone="accent">Staff</Badge>}
    </span>
  );
}
