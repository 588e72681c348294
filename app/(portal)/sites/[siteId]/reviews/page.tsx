import { ClipboardCheck } from "lucide-react";
import { type PageProps, pathId } from "@/app/page-props";
import { ReviewDue } from "@/components/monitoring/review-due";
import { periodOf } from "@/components/monitoring/review-findings";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { read } from "@/lib/action/page";
import { listReviews } from "@/lib/monitoring/reviews/read-reviews";
import { getSite } from "@/lib/sites/read-sites";

export const metadata = { title: "Reviews" };

export default async function ReviewsPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const { reviews, ...due } = await read(listReviews, { siteId });
  const site = await read(getSite, { siteId });
  return (
    <>
      <PageHeader
        title="Reviews"
        description="Each review takes up where the last one ended, so every entry is in exactly one."
      />
      <ReviewDue site={site} review={{ ...due, lastSignedAt: reviews[0]?.signedAt ?? null }} />
      <Card flush title="Signed reviews">
        <Table
          label="Signed reviews"
          rows={reviews}
          rowKey={({ id }) => id}
          empty={<EmptyState icon={ClipboardCheck} title="No review has been signed yet" />}
          columns={[
            {
              header: "Period",
              cell: (review) => (
                <Link href={`/sites/${siteId}/reviews/${review.id}`}>{periodOf(review, site.timeZone)}</Link>
              ),
            },
            { header: "Entries", cell: ({ entries }) => entries.toLocaleString("en-US") },
            {
              header: "Reviewer",
              cell: ({ reviewer }) => `${reviewer.name}${reviewer.staff ? " (staff)" : ""}`,
            },
            { header: "Signed", cell: ({ signedAt }) => <Time value={signedAt} /> },
          ]}
        />
      </Card>
    </>
  );
}
