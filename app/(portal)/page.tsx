import { redirect } from "next/navigation";
import { viewer } from "@/lib/action/page";

export default async function StartPage() {
  const { staff, sites } = await viewer();
  if (staff) redirect("/staff/orders");
  redirect(sites[0] ? `/sites/${sites[0].id}` : "/account/invitations");
}
