import { ScrollText, SearchX } from "lucide-react";
import { Suspense } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { tryRead } from "@/lib/action/page";
import { Problem } from "@/lib/action/problem";
import type { Entry } from "@/lib/log/entry";
import { listEntries } from "@/lib/review/list-entries";
import { checkQuery } from "@/lib/review/query/check";
import type { Mistake } from "@/lib/review/query/syntax";
import { chipsOf, FilterChips } from "./filter-chips";
import { LiveList } from "./live-list";
import { RangePicker } from "./range-picker";
import { patientSites, siteZoneOf, viewOf } from "./reader";
import { SavedSearches } from "./saved-searches";
import { SearchBox } from "./search-box";
import { ShortcutList } from "./shortcut-list";
import { countEntries, Facets, knownValues, Overview } from "./summary";
import { ExportMenu, LiveSwitch, ZoneSwitch } from "./toolbar";
import { apiFilters, freshHref, type View } from "./view";

function MistakeWords({ query, mistake: { message, start, end } }: { query: string; mistake: Mistake }) {
  return (
    <>
      <p>{message}.</p>
      <code className="mt-1 block whitespace-pre-wrap">
        {query.slice(0, start)}
        <mark className="bg-bad text-surface rounded-xs px-0.5">{query.slice(start, end)}</mark>
        {query.slice(end)}
      </code>
    </>
  );
}

/** The entry that a permanent link names. Null where this log has no such entry. */
async function linkedEntry(
  { query: { entry }, scope }: View,
  entries: Entry[],
): Promise<Entry | null | undefined> {
  if (!entry || entries.some(({ id }) => id === entry)) return undefined;
  const found = await tryRead(listEntries, { ...scope, id: entry });
  return found instanceof Problem ? null : (found.entries[0] ?? null);
}

/** The explorer, for a site's log, the staff log and a person's own activity. */
export async function LogView({ path, query, scope }: Omit<View, "timeZone">) {
  const view = viewOf(path, query, scope);
  const { q = "", cursor, limit } = query;
  const { mistake } = checkQuery(q);
  const page = await tryRead(listEntries, { ...apiFilters(view), ...(mistake && { q }), cursor, limit });
  const entries = page instanceof Problem ? [] : page.entries;
  const linked = await linkedEntry(view, entries);
  const counting = page instanceof Problem ? undefined : countEntries(view);
  const chips = chipsOf(view, entries);
  // A new key shows the placeholders again. With the old one, new rows would wait for the new counts.
  const key = JSON.stringify(query);
  const empty =
    chips.length > 0 ? (
      <EmptyState
        icon={SearchX}
        title="No entries match these filters"
        action={<Link href={freshHref(view)}>Show all entries</Link>}
      >
        Try a longer time range, or remove a filter.
        {/\buser:/.test(q) && " “user:” takes a whole name or username."}
      </EmptyState>
    ) : (
      <EmptyState icon={ScrollText} title="Nothing has been logged yet" />
    );

  return (
    <>
      <div className="space-y-3">
        <div className="flex flex-wrap items-center gap-2 print:hidden">
          <SearchBox view={view} known={knownValues(counting)} invalid={mistake !== undefined} />
          <RangePicker view={view} />
          <LiveSwitch view={view} />
          <SavedSearches view={view} />
          {counting && <ExportMenu view={view} />}
        </div>
        <FilterChips view={view} chips={chips} />
      </div>
      {linked === null && <Notice tone="warn">This log has no entry with the id in that link.</Notice>}
      {page instanceof Problem || !counting ? (
        <Notice tone="bad">
          {mistake ? <MistakeWords query={q} mistake={mistake} /> : page instanceof Problem && page.message}
        </Notice>
      ) : (
        <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_14rem]">
          <div className="min-w-0 space-y-4">
            <section aria-label="Overview" className="bg-surface h-35 rounded-lg border px-4 py-3">
              <Suspense key={key} fallback={<p className="text-muted">Counting…</p>}>
                <Overview counting={counting} view={view} />
              </Suspense>
            </section>
            <LiveList
              key={`${key} ${entries[0]?.id ?? ""}`}
              {...{ view, entries, empty }}
              nextCursor={page.nextCursor}
              linked={linked ?? undefined}
              patientSites={await patientSites()}
            />
            <ShortcutList />
          </div>
          <section aria-label="Narrow down" className="min-w-0 space-y-4 print:hidden">
            <ZoneSwitch view={view} siteZone={await siteZoneOf(view)} />
            <Suspense key={key}>
              <Facets counting={counting} view={view} />
            </Suspense>
          </section>
        </div>
      )}
    </>
  );
}
