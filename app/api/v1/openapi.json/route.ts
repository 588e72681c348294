import { serveApiDocument } from "@/lib/action/api-document";

export const GET = serveApiDocument;
