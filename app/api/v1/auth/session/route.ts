import { signIn } from "@/lib/accounts/sign-in";
import { signOut } from "@/lib/accounts/sign-out";
import { route } from "@/lib/action/route";

export const POST = route(signIn);
export const DELETE = route(signOut);
