"use client";

import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import type { ApiAnswer } from "@/components/form/call-api";
import { DropZone } from "@/components/form/drop-zone";
import { ProblemNotice } from "@/components/form/problem-notice";
import { Button } from "@/components/ui/button";
import { href } from "@/components/ui/href";
import { countOf, formatSize } from "@/lib/platform/format";
import type { Preview } from "@/lib/sources/desktop/preview-file";
import { MAX_LOG_FILE_BYTES } from "@/lib/sources/limits";
import type { Report } from "@/lib/sources/report";
import { ImportPreview } from "./import-preview";
import { ImportProgress } from "./import-progress";
import { type Choices, ReadingFields } from "./reading-fields";
import { ImportReport } from "./report-notes";
import { previewPart, sendLog } from "./send-log";

export function DesktopImporter({ siteId, timeZone }: { siteId: number; timeZone: string }) {
  const router = useRouter();
  const [chosen, setChosen] = useState<{ file: File; choices: Choices } | null>(null);
  const [preview, setPreview] = useState<ApiAnswer<Preview & { whole: boolean }> | null>(null);
  const [sent, setSent] = useState<number | null>(null);
  const [outcome, setOutcome] = useState<ApiAnswer<Report> | null>(null);
  // Only the answer to the latest choice may show.
  const turn = useRef(0);

  async function choose(file: File, choices: Choices) {
    const mine = ++turn.current;
    setChosen({ file, choices });
    setPreview(null);
    setOutcome(null);
    const answer = await previewPart(href(`/sites/${siteId}/log-import-previews`, choices), file);
    if (mine === turn.current) setPreview(answer);
  }

  async function start(file: File, choices: Choices) {
    setSent(0);
    setOutcome(null);
    const answer = await sendLog<Report>(href(`/sites/${siteId}/log-imports`, choices), file, setSent);
    setSent(null);
    setOutcome(answer);
    if (answer.problem) return;
    setChosen(null);
    router.refresh();
  }

  const result =
    outcome &&
    (outcome.problem ? (
      <ProblemNotice problem={outcome.problem} />
    ) : (
      <ImportReport report={outcome.result} />
    ));
  if (!chosen) {
    return (
      <div className="space-y-4">
        {result}
        <DropZone
          label="Log file"
          hint={`CSV, text, xlsx or JSON, up to ${formatSize(MAX_LOG_FILE_BYTES)}. The file's name is logged in clear.`}
          onFiles={([file]) => file && choose(file, {})}
        />
      </div>
    );
  }

  const { file, choices } = chosen;
  const found = preview && !preview.problem ? preview.result : null;
  return (
    <div className="space-y-4">
      <p className="wrap-anywhere">
        <span className="font-medium">{file.name}</span>{" "}
        <span className="text-muted">{formatSize(file.size)}</span>
      </p>
      <fieldset disabled={sent !== null} className="min-w-0">
        <ReadingFields
          shown={{ timeZone, source: found?.source, ...choices }}
          onChoose={(choice) => choose(file, { ...choices, ...choice })}
        />
      </fieldset>
      {!preview && <ImportProgress sent={1} />}
      {preview?.problem && <ProblemNotice problem={preview.problem} />}
      {found && <ImportPreview preview={found} />}
      {result}
      {sent === null ? (
        <div className="flex flex-wrap gap-2">
          <Button variant="primary" disabled={!found?.readable} onClick={() => start(file, choices)}>
            Import {found?.whole ? countOf(found.readable, "row") : "the whole file"}
          </Button>
          <Button onClick={() => setChosen(null)}>Choose another file</Button>
        </div>
      ) : (
        <ImportProgress sent={sent} siteId={siteId} />
      )}
    </div>
  );
}
