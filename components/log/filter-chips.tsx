import { X } from "lucide-react";
import type { QueryValues } from "@/components/ui/href";
import { Link } from "@/components/ui/link";
import { findEvent } from "@/lib/log/catalogue";
import type { Entry } from "@/lib/log/entry";
import { termsOf } from "@/lib/review/query/edit";
import { printQuery, type Term } from "@/lib/review/query/syntax";
import { rangeWords } from "./range-picker";
import { freshHref, hidesReads, type View, viewHref } from "./view";
import { FIELD_WORDS, valueWord } from "./words";

const QUESTIONS: { label: string; filters: QueryValues; personal?: true }[] = [
  { label: "Version changes", filters: { q: "event:application.version_changed outcome:success" } },
  {
    label: "Failed sign-ins, last 7 days",
    filters: { q: "category:Login outcome:failure,denied", range: "7d" },
    personal: true,
  },
  {
    label: "Who was given access",
    filters: { q: "event:user.added,user.permissions_edited outcome:success" },
  },
  { label: "Orders placed", filters: { q: "event:order.placed outcome:success" }, personal: true },
];

interface Chip {
  text: string;
  removal: QueryValues;
}

function termWords({ field, values, negated }: Term, entries: Entry[]): string {
  const named = (value: string) => {
    if (field === "event") return findEvent(value)?.label;
    if (field === "site") return entries.find(({ siteId }) => String(siteId) === value)?.siteName;
    if (field === "target")
      return entries.find(({ target }) => target && `${target.type}:${target.id}` === value)?.target?.label;
    if (field !== "user") return undefined;
    return entries.find(({ userId, username }) => [String(userId), username].includes(value))?.actorName;
  };
  const words = values.map((value) => named(value) ?? valueWord(field, value));
  return `${FIELD_WORDS[field].label}${negated ? " is not" : ":"} ${words.join(" or ")}`;
}

export function chipsOf(view: View, entries: Entry[]): Chip[] {
  const { query } = view;
  const terms = termsOf(query.q);
  const range = rangeWords(view);
  const others = { import: `Import ${query.import ?? ""}`, id: "One entry", mine: "My own activity" };
  return [
    ...terms.map((term) => ({
      text: termWords(term, entries),
      removal: { q: printQuery(terms.filter((other) => other !== term)) },
    })),
    ...(["user", "event", "source", "site"] as const).flatMap((field) => {
      const values = query[field]?.split(",");
      return values
        ? { text: termWords({ field, values, negated: false }, entries), removal: { [field]: null } }
        : [];
    }),
    ...Object.entries(others).flatMap(([name, text]) =>
      query[name] ? { text, removal: { [name]: null } } : [],
    ),
    ...(range ? [{ text: range, removal: { range: null, from: null, to: null } }] : []),
  ];
}

function defaultsOf(view: View): Chip[] {
  const { reads, voided, import: importId, id } = view.query;
  return [
    hidesReads(view) && { text: "Hiding log views", removal: { reads: "true" } },
    Boolean(reads) && { text: "Showing log views", removal: { reads: null } },
    !view.scope.mine &&
      !(voided ?? importId ?? id) && { text: "Hiding voided imports", removal: { voided: "true" } },
    voided === "true" && { text: "Showing voided imports", removal: { voided: null } },
  ].filter((chip) => chip !== false);
}

/** The filters in force. Where there are none, common questions stand in their place. */
export function FilterChips({ view, chips }: { view: View; chips: Chip[] }) {
  const removable = (look: string) =>
    function ChipLink({ text, removal }: Chip, index: number) {
      return (
        <Link key={index} href={viewHref(view, removal)} className={`pill ${look}`}>
          <span className="sr-only">Remove filter: </span>
          {text}
          <X />
        </Link>
      );
    };
  return (
    <div role="group" aria-label="Filters" className="flex flex-wrap items-center gap-1.5">
      {chips.map(removable("bg-accent-soft text-accent border-transparent"))}
      {chips.length > 0 ? (
        <Link href={freshHref(view)} className="link px-1.5 text-xs leading-7">
          Clear all
        </Link>
      ) : (
        QUESTIONS.filter(({ personal }) => personal ?? !view.scope.mine).map(({ label, filters }) => (
          <Link key={label} href={viewHref(view, filters)} className="pill">
            {label}
          </Link>
        ))
      )}
      <span className="flex-1" />
      {defaultsOf(view).map(removable("text-muted border-dashed bg-transparent font-normal"))}
    </div>
  );
}
