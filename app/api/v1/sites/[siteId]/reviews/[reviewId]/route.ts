import { route } from "@/lib/action/route";
import { getReview } from "@/lib/monitoring/reviews/read-reviews";

export const GET = route(getReview);
