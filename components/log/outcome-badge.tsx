import { Ban, Check, X } from "lucide-react";
import { Badge } from "@/components/ui/badge";
import type { Outcome } from "@/lib/log/entry";

const LOOKS = {
  success: { tone: "good", icon: Check, label: "Success" },
  failure: { tone: "warn", icon: X, label: "Failed" },
  denied: { tone: "bad", icon: Ban, label: "Refused" },
} as const;

export function OutcomeBadge({ outcome }: { outcome: Outcome | null }) {
  if (outcome === null) return <Badge>Attempt</Badge>;
  const { tone, icon: Icon, label } = LOOKS[outcome];
  return (
    <Badge tone={tone}>
      <Icon />
      {label}
    </Badge>
  );
}
