"use client";

import { type SubmitEvent, useState } from "react";
import { type ApiProblem, callApi } from "@/components/form/call-api";
import { TextField } from "@/components/form/field";
import { ProblemNotice } from "@/components/form/problem-notice";
import { EntryList } from "@/components/log/entry-list";
import { Button } from "@/components/ui/button";
import type { Entry } from "@/lib/log/entry";
import { countOf, listOf } from "@/lib/platform/format";

interface Trail {
  entries: Entry[];
  nextCursor: string | null;
}

function summary({ entries, nextCursor }: Trail): string {
  if (entries.length === 0) return "No imported entry has this MRN.";
  const people = listOf([
    ...new Set(entries.map(({ actorName, username }) => actorName ?? username ?? "someone unnamed")),
  ]);
  return `${nextCursor ? "The newest " : ""}${countOf(entries.length, "entry", "entries")}, by ${people}.`;
}

/** Held in the page alone, so that the MRN reaches neither the address bar nor the browser's history. */
export function MrnSearch({ siteId, timeZone }: { siteId: number; timeZone: string }) {
  const [typed, setTyped] = useState("");
  const [trail, setTrail] = useState<(Trail & { mrn: string }) | null>(null);
  const [problem, setProblem] = useState<ApiProblem>();
  const [busy, setBusy] = useState(false);

  async function search(mrn: string, earlier?: Trail) {
    if (busy) return;
    setBusy(true);
    const answer = await callApi<Trail>("POST", `/sites/${siteId}/patient-searches`, {
      mrn,
      cursor: earlier?.nextCursor,
    });
    setBusy(false);
    setProblem(answer.problem);
    if (answer.problem) return setTrail(null);
    setTrail({ ...answer.result, mrn, entries: [...(earlier?.entries ?? []), ...answer.result.entries] });
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    return search(typed);
  }

  return (
    <div className="space-y-4">
      <form method="post" onSubmit={submit} className="flex flex-wrap items-end gap-3">
        <TextField
          name="mrn"
          label="Medical record number"
          required
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button type="submit" variant="primary" busy={busy}>
          Search
        </Button>
      </form>
      {problem && <ProblemNotice problem={problem} />}
      {trail && <p role="status">{summary(trail)}</p>}
      {trail && trail.entries.length > 0 && (
        <div className="overflow-clip rounded-lg border">
          <EntryList entries={trail.entries} timeZone={timeZone} patientSites={[siteId]} />
        </div>
      )}
      {trail?.nextCursor && <Button onClick={() => search(trail.mrn, trail)}>Show older</Button>}
    </div>
  );
}
