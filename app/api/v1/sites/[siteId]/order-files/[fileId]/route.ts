import { route } from "@/lib/action/route";
import { getFile } from "@/lib/orders/read-files";
import { removeFile } from "@/lib/orders/remove-file";

export const GET = route(getFile);
export const DELETE = route(removeFile);
