import { route } from "@/lib/action/route";
import { draftReview } from "@/lib/monitoring/reviews/read-reviews";

export const GET = route(draftReview);
