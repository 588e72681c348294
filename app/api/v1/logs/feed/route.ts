import { route } from "@/lib/action/route";
import { readFeed } from "@/lib/review/feed/read-feed";

export const GET = route(readFeed);
