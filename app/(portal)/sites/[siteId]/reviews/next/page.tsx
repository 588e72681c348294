import { type PageProps, pathId } from "@/app/page-props";
import { periodOf, ReviewFindings } from "@/components/monitoring/review-findings";
import { SignOffForm } from "@/components/monitoring/sign-off-form";
import { PageHeader } from "@/components/ui/page-header";
import { read, viewer } from "@/lib/action/page";
import { actorOf } from "@/lib/auth/caller";
import { isAllowed } from "@/lib/auth/permissions";
import { draftReview } from "@/lib/monitoring/reviews/read-reviews";

export const metadata = { title: "Review" };

export default async function NextReviewPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const findings = await read(draftReview, { siteId });
  const caller = await viewer();
  return (
    <>
      <PageHeader
        title={`Review of ${findings.siteName}`}
        description={`${periodOf(findings, findings.timeZone)}. Read down the page, decide who keeps their access, and sign at the end.`}
        back={{ href: `/sites/${siteId}/reviews`, label: "Reviews" }}
      />
      <ReviewFindings findings={findings} signed={false} />
      <SignOffForm
        findings={findings}
        reviewer={actorOf(caller, siteId).name}
        mayRemove={isAllowed(caller, "manage", siteId)}
      />
    </>
  );
}
