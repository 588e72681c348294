import { Zap } from "lucide-react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { OrderView } from "@/lib/orders/order";
import { ORDER_STATUS_NAMES, type OrderStatus } from "@/lib/platform/vocabulary";

const STATUS_TONES: Record<OrderStatus, Tone> = {
  received: "neutral",
  in_production: "accent",
  shipped: "good",
  cancelled: "bad",
};

export function OrderBadges({ order: { status, priority } }: { order: OrderView }) {
  return (
    <span className="flex gap-1">
      <Badge tone={STATUS_TONES[status]}>{ORDER_STATUS_NAMES[status]}</Badge>
      {priority === "rush" && (
        <Badge tone="warn">
          <Zap />
          Rush
        </Badge>
      )}
    </span>
  );
}
