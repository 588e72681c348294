import { checkIntegrity } from "@/lib/ledger/check/check-database";
import type { RunnableJob } from "@/lib/platform/jobs";

export const MONITORING_JOBS: RunnableJob[] = [checkIntegrity];
