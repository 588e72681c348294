import { pageQuery, type PageProps, pathId } from "@/app/page-props";
import { RequestDetails } from "@/components/sources/request-details";

export const metadata = { title: "Request for Auth0 logs" };

export default async function RequestPage(props: PageProps) {
  const { cursor } = await pageQuery(props);
  return (
    <RequestDetails
      requestId={await pathId(props, "requestId")}
      cursor={cursor}
      listPath="/account/auth0-requests"
    />
  );
}
