import { type PageProps, pathId } from "@/app/page-props";
import { PrintButton } from "@/components/monitoring/print-button";
import { periodOf, ReviewFindings } from "@/components/monitoring/review-findings";
import { ReviewMembers } from "@/components/monitoring/review-members";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { PageHeader } from "@/components/ui/page-header";
import { Time } from "@/components/ui/time";
import { read } from "@/lib/action/page";
import { getReview } from "@/lib/monitoring/reviews/read-reviews";

export const metadata = { title: "Signed review" };

export default async function SignedReviewPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const { id, report, reportSha256 } = await read(getReview, {
    siteId,
    reviewId: await pathId(props, "reviewId"),
  });
  const { reviewer, afterSequence, throughSequence } = report;
  return (
    <>
      <PageHeader
        title={`Log review of ${report.siteName}`}
        badge={<Badge tone="good">Signed</Badge>}
        description={`Review ${id} in decimal Direct, ${periodOf(report, report.timeZone)}`}
        back={{ href: `/sites/${siteId}/reviews`, label: "Reviews" }}
        actions={<PrintButton />}
      />
      <Card title="Sign-off">
        <Facts
          facts={{
            Reviewer: `${reviewer.name} (${reviewer.username}, User ID ${reviewer.userId}${reviewer.staff ? ", .decimal staff" : ""})`,
            Signed: <Time value={report.signedAt} />,
            Meaning: "Reviewed this period and who has access",
            Notes: <span className="whitespace-pre-line">{report.notes ?? "None"}</span>,
            Covers:
              throughSequence > afterSequence
                ? `Entries ${afterSequence + 1} to ${throughSequence} of the site's ledger`
                : "No entries",
            Checkpoint: <pre className="text-xs break-all whitespace-pre-wrap">{report.checkpoint}</pre>,
            "Report SHA-256": <code className="text-xs">{reportSha256}</code>,
          }}
        />
      </Card>
      <ReviewFindings findings={report} signed />
      <ReviewMembers
        findings={report}
        decision={({ userId }) =>
          report.kept.includes(userId) ? "Kept" : <Badge tone="bad">To be removed</Badge>
        }
      />
    </>
  );
}
