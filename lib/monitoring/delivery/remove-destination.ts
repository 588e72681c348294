import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { destinationPath, destinationTarget, lockDestination } from "./destination";

export const removeDestination = defineAction({
  route: "DELETE /sites/{siteId}/destinations/{destinationId}",
  summary: "Stop sending a site's log to a destination, and forget its secrets",
  event: "delivery.removed",
  access: "manage",
  input: z.strictObject(destinationPath),
  output: z.object({ removed: z.literal(true) }),

  async run({ tx, input, caller }) {
    const destination = await lockDestination(tx, caller, input);
    await tx.destination.delete({ where: { id: destination.id } });
    return { result: { removed: true as const }, target: destinationTarget(destination) };
  },
});
