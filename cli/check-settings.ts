import { apiSettings } from "@/lib/auth/api-settings";
import { checkDeliverySettings } from "@/lib/monitoring/delivery/address-guard";
import { config } from "@/lib/platform/config";

/** Each feature reads its own settings. Reading them all here makes a bad one stop the start. */
export function checkSettings(): void {
  config();
  apiSettings();
  checkDeliverySettings();
}
