"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import type { ApiAnswer } from "@/components/form/call-api";
import { DropZone } from "@/components/form/drop-zone";
import { TextAreaField } from "@/components/form/field";
import { ProblemNotice } from "@/components/form/problem-notice";
import { Button } from "@/components/ui/button";
import type { Report } from "@/lib/sources/report";
import { ImportProgress } from "./import-progress";
import { ImportReport } from "./report-notes";
import { sendLog } from "./send-log";

export function Auth0Importer() {
  const router = useRouter();
  const [pasted, setPasted] = useState("");
  const [sent, setSent] = useState<number | null>(null);
  const [outcome, setOutcome] = useState<ApiAnswer<Report> | null>(null);

  async function send(file: File) {
    setSent(0);
    setOutcome(await sendLog<Report>("/auth0/log-imports", file, setSent));
    setSent(null);
    router.refresh();
  }

  if (sent !== null) return <ImportProgress sent={sent} />;
  return (
    <div className="space-y-4">
      {outcome &&
        (outcome.problem ? (
          <ProblemNotice problem={outcome.problem} />
        ) : (
          <ImportReport report={outcome.result} />
        ))}
      <div className="grid gap-4 lg:grid-cols-2">
        <DropZone
          label="Auth0 log file"
          hint="JSON Lines, a JSON array or single records"
          onFiles={([file]) => file && send(file)}
        />
        <div className="space-y-3">
          <TextAreaField
            name="records"
            label="Or paste records"
            spellCheck={false}
            value={pasted}
            onChange={({ target }) => setPasted(target.value)}
          />
          <Button disabled={pasted.trim() === ""} onClick={() => send(new File([pasted], "pasted.json"))}>
            Import pasted records
          </Button>
        </div>
      </div>
    </div>
  );
}
