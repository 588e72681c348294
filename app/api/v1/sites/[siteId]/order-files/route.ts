import { route } from "@/lib/action/route";
import { listQueue } from "@/lib/orders/read-files";
import { uploadFile } from "@/lib/orders/upload-file";

export const GET = route(listQueue);
export const POST = route(uploadFile);
