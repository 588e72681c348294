import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import {
  destinationPath,
  destinationSchema,
  destinationTarget,
  destinationView,
  lockDestination,
  requireOwnerRights,
} from "./destination";

export const switchDestination = defineAction({
  route: "PUT /sites/{siteId}/destinations/{destinationId}/paused",
  summary: "Pause a destination, or resume it as its new owner",
  event: "delivery.switched",
  access: "manage",
  input: z.strictObject({
    ...destinationPath,
    paused: z.boolean().describe("Resuming goes on at once from where it stopped"),
  }),
  output: destinationSchema,

  async run({ tx, input, caller }) {
    if (!input.paused) requireOwnerRights(caller, input.siteId);
    const before = await lockDestination(tx, caller, input);
    const after = await tx.destination.update({
      where: { id: before.id },
      data: input.paused ? { stopped: "paused" } : { stopped: null, ownerId: caller.userId, retryAt: null },
    });
    return {
      result: destinationView(after),
      target: destinationTarget(after),
      before: { paused: before.stopped !== null, ownerId: before.ownerId },
      after: { paused: input.paused, ownerId: after.ownerId },
    };
  },
});
