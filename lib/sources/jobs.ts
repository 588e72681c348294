import type { RunnableJob } from "@/lib/platform/jobs";
import { pollAuth0Job } from "./auth0/poll";

export const SOURCE_JOBS: RunnableJob[] = [pollAuth0Job];
