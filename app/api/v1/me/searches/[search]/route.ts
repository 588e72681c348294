import { route } from "@/lib/action/route";
import { deleteSavedSearch } from "@/lib/review/saved-searches";

export const DELETE = route(deleteSavedSearch);
