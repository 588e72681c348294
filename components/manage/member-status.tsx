import { Badge } from "@/components/ui/badge";
import type { MemberView } from "@/lib/accounts/member";

export function MemberStatus({ status }: Pick<MemberView, "status">) {
  if (status === "invited") return <Badge tone="warn">Invited</Badge>;
  return status === "disabled" ? <Badge tone="bad">Disabled</Badge> : <Badge tone="good">Active</Badge>;
}
