import { config } from "@/lib/platform/config";

/** Whether a browser sent this on behalf of another website. Other programs send neither header. */
export function isCrossOrigin(headers: Headers): boolean {
  const fetchSite = headers.get("sec-fetch-site");
  if (fetchSite !== null && fetchSite !== "same-origin" && fetchSite !== "none") return true;
  const origin = headers.get("origin");
  if (origin === null) return false;
  const { publicUrl } = config();
  return origin !== publicUrl && origin !== `${new URL(publicUrl).protocol}//${headers.get("host") ?? ""}`;
}
