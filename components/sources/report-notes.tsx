import { Notice } from "@/components/ui/notice";
import { countOf } from "@/lib/platform/format";
import type { Report } from "@/lib/sources/report";

export function ReportNotes({ warnings, rejected, rejectedCount }: Omit<Report, "imported" | "duplicates">) {
  return (
    <>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}.
        </Notice>
      ))}
      {rejectedCount > 0 && (
        <Notice tone="warn">
          <p className="font-medium">
            {countOf(rejectedCount, "row")} cannot be read
            {rejectedCount > rejected.length && `. These are the first ${rejected.length}`}:
          </p>
          <ul aria-label="Rejected rows" tabIndex={0} className="mt-1 max-h-48 overflow-y-auto">
            {rejected.map(({ line, reason }, at) => (
              <li key={at}>
                Line {line}: {reason}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}

export function ImportReport({ report }: { report: Report }) {
  return (
    <div role="status" className="space-y-3">
      <Notice tone={report.imported > 0 ? "good" : "neutral"}>
        {countOf(report.imported, "entry", "entries")} imported
        {report.duplicates > 0 && `, ${countOf(report.duplicates, "row")} already in the log`}.
      </Notice>
      <ReportNotes {...report} />
    </div>
  );
}
