import { pageQuery, type PageProps } from "@/app/page-props";
import { LogView } from "@/components/log/log-view";
import { PageHeader } from "@/components/ui/page-header";
import { requireStaff } from "@/lib/action/page-guard";

export const metadata = { title: "Staff log" };

export default async function StaffLogPage(props: PageProps) {
  await requireStaff("read the staff log");
  return (
    <>
      <PageHeader title="Staff log" description="Every entry, of every site and account." />
      <LogView path="/staff/log" query={await pageQuery(props)} scope={{}} />
    </>
  );
}
