import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import {
  destinationPath,
  destinationSchema,
  destinationTarget,
  destinationView,
  lockDestination,
} from "./destination";

export const testDestination = defineAction({
  route: "POST /sites/{siteId}/destinations/{destinationId}/tests",
  summary: "Have a test message sent to a destination",
  event: "delivery.tested",
  access: "manage",
  input: z.strictObject(destinationPath),
  output: destinationSchema,
  status: 202,

  // The courier sends it, so that no transaction waits on somebody else's server.
  async run({ tx, input, caller, context }) {
    const { id } = await lockDestination(tx, caller, input);
    const destination = await tx.destination.update({
      where: { id },
      data: { testState: "waiting", testError: null, testedAt: context.now() },
    });
    return { result: destinationView(destination), target: destinationTarget(destination) };
  },
});
