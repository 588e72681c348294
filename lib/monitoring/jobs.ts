import type { RunnableJob } from "@/lib/platform/jobs";

export const MONITORING_JOBS: RunnableJob[] = [];
