import { setTimeout as sleep } from "node:timers/promises";
import { logger } from "./logger";

const PAUSE_AFTER_ERROR_MS = 2000;

/**
 * Takes a step again and again, and gives the function that stops that. A step says whether more work is waiting;
 * if not, or if it fails, there is a pause before the next.
 */
export function repeat(what: string, pauseMs: number, step: () => Promise<boolean>): () => Promise<void> {
  const stop = new AbortController();
  const running = (async () => {
    while (!stop.signal.aborted) {
      const pause = await step().then(
        (more) => (more ? 0 : pauseMs),
        (err: unknown) => {
          logger().error({ err }, `${what} failed, and will be tried again`);
          return PAUSE_AFTER_ERROR_MS;
        },
      );
      await sleep(pause, undefined, { signal: stop.signal }).catch(() => undefined);
    }
  })();
  return () => {
    stop.abort();
    return running;
  };
}
