import { health } from "@/lib/action/health";

export const dynamic = "force-dynamic";
export const GET = health;
