import { logger } from "@/lib/platform/logger";

/** Registers how to stop something that has just been started. */
export type Defer = (stop: () => Promise<unknown>) => void;

/** Runs `work`, then stops all that it started, last first, however far it got. */
export async function withTeardown<Result>(work: (defer: Defer) => Promise<Result>): Promise<Result> {
  const stops: (() => Promise<unknown>)[] = [];
  try {
    return await work((stop) => stops.unshift(stop));
  } finally {
    for (const stop of stops) {
      await stop().catch((err: unknown) => logger().error({ err }, "A part did not stop cleanly"));
    }
  }
}
