import { applicationName } from "./wording";

/** The name of a source other than Direct itself. */
export function sourceName(source: string | undefined): string {
  return source === "auth0" ? "Auth0" : applicationName(source);
}
