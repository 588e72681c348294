import { apiSettings } from "@/lib/auth/api-settings";
import { quietHours } from "@/lib/monitoring/alerts/notice-quiet-sources";
import { checkDeliverySettings } from "@/lib/monitoring/delivery/address-guard";
import { config } from "@/lib/platform/config";
import { standbyUrl } from "@/lib/platform/standby";
import { searchSettings } from "@/lib/review/read-log";
import { managementSettings } from "@/lib/sources/auth0/management-settings";

/** Each feature reads its own settings. Reading them all here makes a bad one stop the start. */
export function checkSettings(): void {
  config();
  apiSettings();
  checkDeliverySettings();
  managementSettings();
  quietHours();
  searchSettings();
  standbyUrl();
}
