import path from "node:path";
import { config } from "./config";
import { SettingError } from "./settings";

export function dataPath(...parts: string[]): string {
  const { dataDir } = config();
  if (!dataDir) throw new SettingError("DIRECT_DATA_DIR is not set");
  return path.join(dataDir, ...parts);
}
