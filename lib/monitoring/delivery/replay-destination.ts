import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import {
  destinationPath,
  destinationSchema,
  destinationTarget,
  destinationView,
  lockDestination,
} from "./destination";

export const replayDestination = defineAction({
  route: "POST /sites/{siteId}/destinations/{destinationId}/replays",
  summary: "Send the log to a destination again, from a sequence number",
  event: "delivery.replayed",
  access: "manage",
  input: z.strictObject({
    ...destinationPath,
    fromSequence: z
      .int()
      .min(1)
      .describe("The first entry to send. It may not skip any that are still to be sent"),
  }),
  output: destinationSchema,

  async run({ tx, input, caller }) {
    const before = await lockDestination(tx, caller, input);
    const next = Number(before.delivered) + 1;
    if (input.fromSequence > next)
      throw fieldProblem("fromSequence", `Must be at most ${String(next)}, so that no entry is skipped`);
    const after = await tx.destination.update({
      where: { id: before.id },
      data: { delivered: input.fromSequence - 1, round: { increment: 1 }, retryAt: null },
    });
    return {
      result: destinationView(after),
      target: destinationTarget(after),
      before: { nextSequence: next },
      after: { nextSequence: input.fromSequence },
    };
  },
});
