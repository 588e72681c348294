export const EXIT = { done: 0, failed: 1, wrongUsage: 2 } as const;

/** The cause of a failure as a person should read it. Only a fault in the program earns a stack trace. */
export function describeFailure(error: unknown): string {
  // A host name with several addresses fails once for each, under an empty message.
  if (error instanceof AggregateError) return error.errors.map(describeFailure).join("; ");
  if (error instanceof TypeError || error instanceof ReferenceError) return error.stack ?? error.message;
  return error instanceof Error ? error.message.trim() : String(error);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
}
