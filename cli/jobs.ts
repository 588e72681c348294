import { mailPasswordLink } from "@/lib/accounts/password-link";
import { sweepExpired } from "@/lib/auth/sweep-expired";
import type { RunnableJob } from "@/lib/platform/jobs";
import { sendMail } from "@/lib/platform/mail";

/** Every job that a server runs. One that is missing here stays in the queue. */
export const JOBS: readonly RunnableJob[] = [sendMail, mailPasswordLink, sweepExpired];
