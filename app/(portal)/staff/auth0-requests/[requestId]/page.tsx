import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { RequestDetails } from "@/components/sources/request-details";
import { requireStaff } from "@/lib/action/page-guard";

export const metadata = { title: "Request for Auth0 logs" };

export default async function RequestPage(props: PageProps) {
  await requireStaff("decide a request for Auth0 logs");
  const { cursor } = await pageQuery(props);
  return (
    <RequestDetails
      requestId={await pathId(props, "requestId")}
      cursor={cursor}
      listPath="/staff/auth0-requests"
    />
  );
}
