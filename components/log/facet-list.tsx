import { Check } from "lucide-react";
import { Link } from "@/components/ui/link";
import type { Facet } from "@/lib/review/facets";
import { choose, chosenValues, toggle } from "@/lib/review/query/edit";
import { type View, viewHref } from "./view";
import { FIELD_WORDS, valueWord } from "./words";

const SHOWN = 6;

function FacetValues({ facet, values, view }: { facet: Facet; values: Facet["values"]; view: View }) {
  const { field, capped } = facet;
  const { q } = view.query;
  return (
    <ul>
      {values.map(({ value, label, count }) => {
        const chosen = chosenValues(q, field).includes(value);
        const name = label === value ? valueWord(field, value) : label;
        return (
          <li key={value} className="group hover:bg-sunken flex items-center rounded-md">
            <Link
              href={viewHref(view, { q: toggle(q, field, value) })}
              scroll={false}
              title={name}
              aria-current={chosen ? "true" : undefined}
              className="flex min-w-0 flex-1 items-center gap-2 rounded-md px-2 py-1"
            >
              <span
                className={`grid size-3.5 shrink-0 place-items-center rounded-sm border ${chosen ? "border-accent bg-accent text-on-accent" : "border-control bg-surface"}`}
              >
                {chosen && <Check className="size-3" strokeWidth={3} />}
              </span>
              <span className="flex-1 truncate">{name}</span>
              <span className="text-muted text-xs tabular-nums">
                {count.toLocaleString("en-US")}
                {capped && "+"}
              </span>
            </Link>
            <Link
              href={viewHref(view, { q: choose(q, field, [value]) })}
              scroll={false}
              aria-label={`Only ${name}`}
              className="link hidden py-1 pr-2 text-xs group-focus-within:block group-hover:block"
            >
              only
            </Link>
          </li>
        );
      })}
    </ul>
  );
}

export function FacetList({ facets, view }: { facets: Facet[]; view: View }) {
  const { site, mine } = view.scope;
  const pointless = [site && "site", mine && "user", mine && "source"];
  return facets
    .filter(({ field, values }) => values.length > 0 && !pointless.includes(field))
    .map((facet) => {
      const rest = facet.values.slice(SHOWN);
      const chosen = chosenValues(view.query.q, facet.field);
      return (
        <div key={facet.field} role="group" aria-label={FIELD_WORDS[facet.field].label}>
          <h2 className="eyebrow mb-1 px-2">{FIELD_WORDS[facet.field].label}</h2>
          <FacetValues {...{ facet, view }} values={facet.values.slice(0, SHOWN)} />
          {rest.length > 0 && (
            <details open={rest.some(({ value }) => chosen.includes(value))}>
              <summary className="text-muted px-2 py-1 text-xs">{rest.length} more</summary>
              <FacetValues {...{ facet, view }} values={rest} />
            </details>
          )}
        </div>
      );
    });
}
