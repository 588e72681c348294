import { Badge } from "@/components/ui/badge";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { Preview } from "@/lib/sources/desktop/preview-file";
import { ReportNotes } from "./report-notes";

export function ImportPreview({ preview }: { preview: Preview }) {
  return (
    <>
      <ReportNotes {...preview} />
      <div className="rounded-lg border">
        <Table
          label="Preview"
          rows={preview.rows.map((row, key) => ({ ...row, key }))}
          rowKey={({ key }) => key}
          empty={<p className="text-muted p-4">The file has no rows that can be imported.</p>}
          columns={[
            { header: "Line", cell: ({ line }) => line },
            {
              header: "In the file",
              cell: ({ localTime }) => localTime,
              className: "tabular-nums md:whitespace-nowrap",
            },
            {
              header: "Read as",
              cell: ({ timestamp, timeInferred }) => (
                <>
                  <Time value={timestamp} timeZone={preview.timeZone} />{" "}
                  {timeInferred && <Badge tone="warn">Inferred</Badge>}
                </>
              ),
            },
            {
              header: "Entry",
              cell: ({ message, patientFields }) => (
                <>
                  {message} {patientFields.length > 0 && <Badge>Patient fields</Badge>}
                </>
              ),
            },
          ]}
        />
      </div>
    </>
  );
}
