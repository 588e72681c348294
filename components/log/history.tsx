import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { tryRead, viewer } from "@/lib/action/page";
import { Problem } from "@/lib/action/problem";
import { isAllowed } from "@/lib/auth/permissions";
import { listEntries } from "@/lib/review/list-entries";
import { EntryList } from "./entry-list";
import { patientSites, viewOf } from "./reader";
import { apiFilters, viewHref } from "./view";

interface Props {
  title?: string;
  /** Without it, the staff log. */
  site?: number;
  filters: { q?: string; user?: string };
  timeZone?: string;
}

/** The newest entries about one thing, on that thing's own page. Only for those who may read the log. */
export async function History({ title = "History", site, filters, timeZone }: Props) {
  if (!isAllowed(await viewer(), site ? "audit" : "staff", site)) return null;
  const view = viewOf(site ? `/sites/${site}/log` : "/staff/log", { ...filters, timeZone }, { site });
  const page = await tryRead(listEntries, { ...apiFilters(view), limit: 10 });
  return (
    <Card flush title={title} actions={<Link href={viewHref(view)}>Open in the log</Link>}>
      {page instanceof Problem || page.entries.length === 0 ? (
        <p className="text-muted px-5 py-4">
          {page instanceof Problem ? page.message : "Nothing has been logged yet."}
        </p>
      ) : (
        <EntryList
          entries={page.entries}
          view={view}
          patientSites={await patientSites()}
          parameter={filters.user && "activity"}
        />
      )}
    </Card>
  );
}
