import { type PageProps, pathId } from "@/app/page-props";
import { ApiForm } from "@/components/form/api-form";
import { SubmitButton } from "@/components/form/submit-button";
import { History } from "@/components/log/history";
import { managedUsers, ManageHeader } from "@/components/manage/manage-header";
import { SiteFields } from "@/components/manage/site-fields";
import { Card } from "@/components/ui/card";
import { read } from "@/lib/action/page";
import { getSite } from "@/lib/sites/read-sites";

export const metadata = { title: "Site info" };

export default async function SiteInfoPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  await managedUsers(siteId);
  const site = await read(getSite, { siteId });
  return (
    <>
      <ManageHeader siteId={siteId} tab="Site info" />
      <Card
        title="Name and address"
        description="New orders ship here, unless they name another address."
        className="max-w-2xl"
      >
        <ApiForm method="PATCH" path={`/sites/${siteId}`} done="Site info saved">
          <SiteFields site={site} />
          <SubmitButton>Save</SubmitButton>
        </ApiForm>
      </Card>
      <History site={siteId} filters={{ q: "event:site.*" }} />
    </>
  );
}
