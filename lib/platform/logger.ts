import pino from "pino";
import { config } from "./config";

let instance: pino.Logger | undefined;

/** The server's own diagnostics, as JSON lines on standard error. This is not the audit log. */
export function logger(): pino.Logger {
  return (instance ??= pino(
    { level: config().logLevel, serializers: { err: describeError } },
    pino.destination({ fd: 2, sync: true }),
  ));
}

// Drivers hang the failing row and its parameters on their errors, so only chosen properties pass.
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: error.name,
    code: "code" in error ? error.code : undefined,
    message: error.message.trim().split("\n").at(-1),
    stack: error.stack?.split("\n").filter((line) => /^\s+at /.test(line)),
  };
}
