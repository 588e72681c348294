import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";

export function SiteLogHeader({ site, tab }: { site: number; tab: "Entries" | "As of a date" }) {
  const tabs = [
    { label: "Entries", href: `/sites/${site}/log` },
    { label: "As of a date", href: `/sites/${site}/log/as-of` },
  ];
  return (
    <div className="space-y-2">
      <PageHeader title="Site log" description="Everything done at this site, and its members' sign-ins." />
      <Tabs label="Site log" tabs={tabs.map((item) => ({ ...item, current: item.label === tab }))} />
    </div>
  );
}
