import type { FeedEntry } from "@/lib/review/feed/read-feed";
import type { Secrets } from "./secrets";

/** A batch of entries; or, without any, a test. */
export interface Message {
  /** The same on every try. */
  id: string;
  siteId: number;
  entries: FeedEntry[];
  checkpoint: string | null;
}

export interface Receiver extends Secrets {
  /** What to trust in place of the public certificate authorities, as PEM. */
  certificate: string | null;
}

/** Resolves once the receiver has the message. */
export type Transport = (receiver: Receiver, message: Message, signal: AbortSignal) => Promise<void>;

/** A URL's host as a socket takes it: an IPv6 address without its brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}
