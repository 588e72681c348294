import { cache } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { listMembers } from "@/lib/accounts/read-members";
import { read } from "@/lib/action/page";

/** Needs `manage`, so each Manage page reads this first: anyone else is refused, once, and that is logged. */
export const managedUsers = cache(async (siteId: number) => (await read(listMembers, { siteId })).users);

const TABS = [
  { path: "", label: "Site info" },
  { path: "/applications", label: "Applications" },
  { path: "/users", label: "Users" },
  { path: "/tokens", label: "API tokens" },
  { path: "/delivery", label: "Log delivery" },
] as const;

export async function ManageHeader({ siteId, tab }: { siteId: number; tab: (typeof TABS)[number]["label"] }) {
  const users = await managedUsers(siteId);
  const tabs = TABS.map(({ path, label }) => ({
    href: `/sites/${siteId}/manage${path}`,
    label,
    current: label === tab,
    count: label === "Users" ? users.length : undefined,
  }));
  return (
    <div className="space-y-3">
      <PageHeader
        title="Manage"
        description="Every change here goes into the site's log, with its old and new value."
      />
      <Tabs label="Manage" tabs={tabs} />
    </div>
  );
}
