import { mailPasswordLink } from "@/lib/accounts/password-link";
import { sweepExpired } from "@/lib/auth/sweep-expired";
import { API_JOBS } from "@/lib/action/jobs";
import { SOURCE_JOBS } from "@/lib/sources/jobs";
import { MONITORING_JOBS } from "@/lib/monitoring/jobs";
import type { RunnableJob } from "@/lib/platform/jobs";
import { sendMail } from "@/lib/platform/mail";

/** Every job that a server runs. One that is missing here stays in the queue. */
export const JOBS: readonly RunnableJob[] = [
  sendMail,
  mailPasswordLink,
  sweepExpired,
  ...API_JOBS,
  ...SOURCE_JOBS,
  ...MONITORING_JOBS,
];
