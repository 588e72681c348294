import { route } from "@/lib/action/route";
import { listSavedSearches, saveSearch } from "@/lib/review/saved-searches";

export const GET = route(listSavedSearches);
export const POST = route(saveSearch);
