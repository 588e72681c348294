import { route } from "@/lib/action/route";
import { downloadFile } from "@/lib/orders/download-file";

export const GET = route(downloadFile);
