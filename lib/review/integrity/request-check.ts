import { z } from "zod";
import { defineAction } from "@/lib/action/operation";
import { checkIntegrity } from "@/lib/ledger/check/check-database";

export const requestCheck = defineAction({
  route: "POST /logs/integrity-checks",
  summary: "Start a check of the stored log against its ledgers",
  event: "integrity.check_requested",
  access: "staff",
  input: z.strictObject({}),
  output: z.object({ queued: z.literal(true) }),
  status: 202,

  async run({ tx }) {
    // One queue, so that checks run one after another and always leave a worker for the mail.
    await tx.$executeRaw`
      SELECT graphile_worker.add_job(${checkIntegrity.name}, job_key => ${checkIntegrity.name}, queue_name => ${checkIntegrity.name})`;
    return { result: { queued: true as const }, target: { type: "ledger", id: "all", label: "All entries" } };
  },
});
