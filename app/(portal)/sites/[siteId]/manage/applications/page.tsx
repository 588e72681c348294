import { type PageProps, pathId } from "@/app/page-props";
import { History } from "@/components/log/history";
import { ApplicationCard } from "@/components/manage/application-card";
import { managedUsers, ManageHeader } from "@/components/manage/manage-header";
import { read, viewer } from "@/lib/action/page";
import { listSiteApplications } from "@/lib/applications/read-applications";
import { APPLICATIONS } from "@/lib/platform/vocabulary";

export const metadata = { title: "Applications" };

export default async function SiteApplicationsPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  await managedUsers(siteId);
  const { applications } = await read(listSiteApplications, { siteId });
  const { staff } = await viewer();
  return (
    <>
      <ManageHeader siteId={siteId} tab="Applications" />
      <div className="grid items-start gap-5 xl:grid-cols-2">
        {APPLICATIONS.map((application) => (
          <ApplicationCard
            key={application}
            siteId={siteId}
            application={application}
            license={applications.find((license) => license.application === application)}
            staff={staff}
          />
        ))}
      </div>
      <History site={siteId} filters={{ q: "event:application.*" }} />
    </>
  );
}
