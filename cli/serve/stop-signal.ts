import { once } from "node:events";
import { EXIT } from "../exit";

const STOP_DEADLINE_MS = 30_000;

/** Aborts on SIGTERM or SIGINT. Repeats are ignored: under npm, one Ctrl-C arrives twice. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = () => controller.abort();
  process.on("SIGTERM", stop).on("SIGINT", stop);
  controller.signal.addEventListener("abort", () => setTimeout(giveUp, STOP_DEADLINE_MS).unref());
  return controller.signal;
}

export async function untilStopped(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}

function giveUp(): void {
  console.error("Direct took too long to stop, and ends without waiting further.");
  process.exit(EXIT.failed);
}
