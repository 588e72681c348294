import { ScrollText } from "lucide-react";
import { SelectField, TextField } from "@/components/form/field";
import { buttonStyle } from "@/components/ui/button-style";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { tryRead } from "@/lib/action/page";
import { Problem } from "@/lib/action/problem";
import { catalogue, EVENT_NAMES } from "@/lib/log/catalogue";
import { listEntries } from "@/lib/review/list-entries";
import { EntryList } from "./entry-list";

interface Props {
  path: string;
  query: Record<string, string | undefined>;
  scope: { site?: number; mine?: "true" };
}

export async function LogView({ path, query, scope }: Props) {
  const page = await tryRead(listEntries, { ...query, ...scope });
  const filtered = Object.keys(query).length > 0;
  return (
    <>
      <form
        key={JSON.stringify(query)}
        action={path}
        role="search"
        className="flex flex-wrap items-end gap-3"
      >
        {!scope.mine && (
          <TextField
            name="user"
            label="User ID"
            inputMode="numeric"
            defaultValue={query.user}
            className="w-28"
          />
        )}
        <SelectField name="event" label="Event" defaultValue={query.event}>
          <option value="">All events</option>
          {EVENT_NAMES.map((name) => (
            <option key={name} value={name}>
              {catalogue[name].label}
            </option>
          ))}
        </SelectField>
        <TextField name="from" label="From" type="date" defaultValue={query.from} />
        <TextField name="to" label="To" type="date" defaultValue={query.to} />
        <button className={buttonStyle("primary")}>Filter</button>
        {filtered && (
          <Link href={path} className={buttonStyle("quiet")}>
            Clear
          </Link>
        )}
      </form>
      {page instanceof Problem ? (
        <Notice tone="bad">{page.message}</Notice>
      ) : (
        <>
          <Card flush>
            {page.entries.length > 0 ? (
              <EntryList entries={page.entries} />
            ) : (
              <EmptyState
                icon={ScrollText}
                title={filtered ? "No entries match these filters" : "Nothing has been logged yet"}
              />
            )}
          </Card>
          <Pager path={path} query={query} nextCursor={page.nextCursor} />
        </>
      )}
    </>
  );
}
