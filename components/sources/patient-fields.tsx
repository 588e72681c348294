"use client";

import { Eye, EyeOff } from "lucide-react";
import { useState } from "react";
import { type ApiAnswer, callApi } from "@/components/form/call-api";
import { ProblemNotice } from "@/components/form/problem-notice";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/facts";
import type { Entry } from "@/lib/log/entry";

const LABELS = new Map([
  ["patientName", "Patient"],
  ["medicalRecordNumber", "MRN"],
  ["uniquePlanName", "Unique plan name"],
  ["planName", "Plan"],
  ["beamName", "Beam"],
  ["action", "As written"],
  ["q", "Search text"],
]);

interface Props {
  entry: Pick<Entry, "id" | "siteId" | "patientFields">;
  /** Whether the reader holds `patients` at the entry's site. */
  canReveal: boolean;
}

/** An entry's patient fields, masked until a reader reveals them. Nothing for an entry without any. */
export function PatientFields(props: Props) {
  // Keyed, so that what was revealed of one entry never shows under the next.
  return props.entry.patientFields && <MaskedFields key={props.entry.id} {...props} />;
}

function MaskedFields({ entry: { id, siteId, patientFields }, canReveal }: Props) {
  const [answer, setAnswer] = useState<ApiAnswer<{ fields: Record<string, string> }> | null>(null);
  const [busy, setBusy] = useState(false);
  const values = answer && !answer.problem ? answer.result.fields : null;

  async function toggle() {
    if (busy) return;
    if (values) return setAnswer(null);
    setBusy(true);
    setAnswer(await callApi("POST", `/sites/${String(siteId)}/patient-reveals`, { entryId: id }));
    setBusy(false);
  }

  const mask = (
    <span role="img" aria-label="Hidden" className="text-muted tracking-widest">
      ••••••
    </span>
  );
  const facts = (patientFields ?? []).map(
    (name) => [LABELS.get(name) ?? name, values?.[name] ?? mask] as const,
  );
  return (
    <div role="group" aria-label="Patient fields" className="space-y-3">
      <Facts facts={Object.fromEntries(facts)} />
      {answer?.problem && <ProblemNotice problem={answer.problem} />}
      {canReveal && siteId !== null ? (
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1 print:hidden">
          <Button busy={busy} onClick={toggle}>
            {values ? <EyeOff /> : <Eye />}
            {values ? "Hide" : "Reveal"}
          </Button>
          <span className="text-muted text-xs">Each reveal is logged under your name.</span>
        </div>
      ) : (
        <p className="text-muted text-xs">
          {siteId === null
            ? "Encrypted. It belongs to no site, so nobody can reveal it here."
            : "Encrypted. Revealing needs the patients permission at the site."}
        </p>
      )}
    </div>
  );
}
