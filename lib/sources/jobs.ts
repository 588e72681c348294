import type { RunnableJob } from "@/lib/platform/jobs";

export const SOURCE_JOBS: RunnableJob[] = [];
