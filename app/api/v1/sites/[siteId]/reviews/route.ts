import { route } from "@/lib/action/route";
import { listReviews } from "@/lib/monitoring/reviews/read-reviews";
import { signReview } from "@/lib/monitoring/reviews/sign-review";

export const GET = route(listReviews);
export const POST = route(signReview);
