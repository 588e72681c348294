import { z } from "zod";
import { type Config, config } from "@/lib/platform/config";
import { readSettings, wholeNumberSetting } from "@/lib/platform/settings";

const schema = z.object({
  AUTH0_AUDIENCE: z.string().optional(),
  DIRECT_REQUESTS_PER_MINUTE: wholeNumberSetting(120_000, 1, 100_000_000),
  DIRECT_REFUSALS_PER_MINUTE: wholeNumberSetting(600, 1, 100_000_000),
});
type ApiSettings = z.infer<typeof schema>;

const read = new WeakMap<Config, ApiSettings>();

/** Kept for as long as the other settings are. Throws a SettingError that names every bad one. */
export function apiSettings(): ApiSettings {
  const settings = read.get(config()) ?? readSettings(schema);
  read.set(config(), settings);
  return settings;
}
