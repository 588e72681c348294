import { type PageProps, pathId } from "@/app/page-props";
import { IntegrityView } from "@/components/integrity/integrity-view";
import { PageHeader } from "@/components/ui/page-header";
import { read } from "@/lib/action/page";
import { readIntegrity } from "@/lib/review/integrity/read-integrity";

export const metadata = { title: "Integrity" };

export default async function SiteIntegrityPage(props: PageProps) {
  const integrity = await read(readIntegrity, { site: await pathId(props, "siteId") });
  return (
    <>
      <PageHeader
        title="Integrity"
        description="Each entry is numbered and sealed into the site's signed ledger, so that a later change or removal shows."
      />
      <IntegrityView integrity={integrity} />
    </>
  );
}
