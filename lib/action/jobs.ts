import type { RunnableJob } from "@/lib/platform/jobs";

export const API_JOBS: RunnableJob[] = [];
