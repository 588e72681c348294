import { BlockTable } from "@/components/staff/block-table";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { listBlocks } from "@/lib/accounts/sign-in-blocks";
import { read } from "@/lib/action/page";

export const metadata = { title: "Sign-in blocks" };

export default async function BlocksPage() {
  const { blocks, more } = await read(listBlocks, {});
  return (
    <>
      <PageHeader
        title="Sign-in blocks"
        description="Ten wrong passwords in a row block a legacy username from that address for 24 hours."
      />
      {more && (
        <Notice tone="warn">
          These are the newest {blocks.length}. An account&apos;s own page shows all of its blocks.
        </Notice>
      )}
      <Card flush>
        <BlockTable blocks={blocks} />
      </Card>
    </>
  );
}
