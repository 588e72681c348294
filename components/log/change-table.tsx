import type { Change } from "@/lib/log/entry";
import { fieldName, HIDDEN, valueText } from "@/lib/log/wording";

function Value({ value, className }: { value: unknown; className: string }) {
  const look = value === HIDDEN ? "bg-sunken text-muted italic" : className;
  return (
    <span
      title={value === HIDDEN ? "Never stored in the log" : undefined}
      className={`rounded box-decoration-clone px-1.5 py-0.5 ${look}`}
    >
      {valueText(value)}
    </span>
  );
}

export function ChangeTable({ changes }: { changes: Change[] }) {
  if (changes.length === 0) return <p className="text-muted">Nothing changed</p>;
  return (
    <table aria-label="Changes" className="w-full table-fixed text-left wrap-anywhere">
      <thead className="text-muted text-xs">
        <tr className="*:font-medium">
          <th scope="col">Field</th>
          <th scope="col">Before</th>
          <th scope="col">After</th>
        </tr>
      </thead>
      <tbody>
        {changes.map(({ field, before, after }) => (
          <tr key={field} className="*:pt-2 *:pr-3 *:align-top">
            <th scope="row" className="font-normal first-letter:uppercase">
              {fieldName(field)}
            </th>
            <td>
              <Value value={before} className="bg-bad-soft text-bad" />
            </td>
            <td>
              <Value value={after} className="bg-good-soft text-good font-medium" />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
