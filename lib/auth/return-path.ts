/** Where to go after signing in: a path of this portal, never another website. Safe in the browser. */
export function returnPath(wanted: string | null | undefined): string {
  if (!wanted || !/^\/(?![/\\])[\x21-\x7e]*$/.test(wanted)) return "/";
  // A router that resolves "/.//host" is left with "//host", which is another website.
  return new URL(wanted, "http://localhost").pathname.startsWith("//") ? "/" : wanted;
}

/** The header in which middleware tells a page its own path. */
export const PAGE_PATH_HEADER = "x-direct-path";

export function signInPath(returnTo: string | null | undefined): string {
  const path = returnPath(returnTo);
  return path === "/" ? "/login" : `/login?returnTo=${encodeURIComponent(path)}`;
}
