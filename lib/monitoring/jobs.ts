import { checkIntegrity } from "@/lib/ledger/check/check-database";
import type { RunnableJob } from "@/lib/platform/jobs";
import { noticeQuietSources } from "./alerts/notice-quiet-sources";
import { remindOfReviews } from "./reviews/review-mail";
import { liftAuth0Blocks } from "./sign-in-help/auth0-blocks";

export const MONITORING_JOBS: RunnableJob[] = [
  checkIntegrity,
  noticeQuietSources,
  remindOfReviews,
  liftAuth0Blocks,
];
