"use client";

import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, useEffect, useRef, useState, useTransition } from "react";
import { LoadingBar } from "@/components/ui/loading-bar";
import { KeptFields } from "./kept-fields";
import { type Known, suggest, type Suggestion } from "./suggest";
import { useShortcuts } from "./use-shortcuts";
import { type View, viewHref } from "./view";

export function SearchBox({
  view,
  known,
  invalid,
}: {
  view: View;
  known: Promise<Known[]>;
  invalid: boolean;
}) {
  const asked = view.query.q ?? "";
  const [draft, setDraft] = useState({ asked, text: asked });
  if (draft.asked !== asked) setDraft({ asked, text: asked });
  const [values, setValues] = useState<Known[]>([]);
  const [active, setActive] = useState<number | null>(null);
  const [pending, startTransition] = useTransition();
  const input = useRef<HTMLInputElement>(null);
  const router = useRouter();
  // Not `use`: the box must not wait for the counts.
  useEffect(() => void known.then(setValues, () => undefined), [known]);
  useShortcuts({ "/": () => input.current?.focus() });
  const suggestions = active === null ? [] : suggest(draft.text, values);

  function type(text: string) {
    setDraft({ asked, text });
    setActive(-1);
  }
  function search(text: string) {
    setActive(null);
    startTransition(() => router.push(viewHref(view, { q: text.trim() })));
  }
  function take({ query, complete }: Suggestion) {
    type(query);
    if (complete) search(query);
  }
  function onKeyDown(event: KeyboardEvent) {
    const chosen = suggestions[active ?? -1];
    if (event.key === "ArrowDown") setActive(Math.min((active ?? -2) + 1, suggestions.length - 1));
    else if (event.key === "ArrowUp") setActive(Math.max((active ?? 0) - 1, -1));
    else if (event.key === "Enter" && chosen) take(chosen);
    else if (event.key === "Escape" && suggestions.length > 0) setActive(null);
    else if (event.key === "Escape") input.current?.blur();
    else return;
    event.preventDefault();
  }

  return (
    <form
      role="search"
      action={view.path}
      onSubmit={(event) => {
        event.preventDefault();
        search(input.current?.value ?? "");
      }}
      className="relative min-w-0 flex-1 basis-80"
    >
      {pending && <LoadingBar />}
      <KeptFields view={view} without={["q"]} />
      <button aria-label="Search" className="icon-button absolute top-1 left-1.5">
        <Search />
      </button>
      <input
        ref={input}
        name="q"
        role="combobox"
        aria-label="Search the log"
        aria-autocomplete="list"
        aria-expanded={suggestions.length > 0}
        aria-controls="suggestions"
        aria-activedescendant={suggestions[active ?? -1] && `suggestion-${active ?? ""}`}
        aria-invalid={invalid ? true : undefined}
        autoComplete="off"
        spellCheck={false}
        placeholder="Search for a person, file, order number or value"
        value={draft.text}
        onChange={(event) => type(event.target.value)}
        onClick={() => setActive(-1)}
        onBlur={() => setActive(null)}
        onKeyDown={onKeyDown}
        className="control pl-9"
      />
      <ul
        id="suggestions"
        role="listbox"
        aria-label="Suggestions"
        hidden={suggestions.length === 0}
        className="bg-surface absolute inset-x-0 z-30 mt-1 rounded-lg border p-1.5 shadow-lg"
      >
        {suggestions.map((suggestion, index) => (
          <li
            key={suggestion.code}
            id={`suggestion-${index}`}
            role="option"
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => take(suggestion)}
            className="menu-item aria-selected:bg-sunken flex cursor-pointer justify-between gap-4"
          >
            <span className="truncate">{suggestion.label}</span>
            <code className="text-muted truncate text-xs leading-5">{suggestion.code}</code>
          </li>
        ))}
      </ul>
    </form>
  );
}
