import type { Change } from "@/lib/log/entry";
import { fieldName, valueText } from "@/lib/log/wording";

export function ChangeTable({ changes }: { changes: Change[] }) {
  if (changes.length === 0) return <span className="text-muted">Nothing changed</span>;
  return (
    <table aria-label="Changes" className="text-left">
      <thead className="text-muted text-xs">
        <tr className="*:pr-6 *:font-medium">
          <th scope="col">Field</th>
          <th scope="col">Before</th>
          <th scope="col">After</th>
        </tr>
      </thead>
      <tbody>
        {changes.map(({ field, before, after }) => (
          <tr key={field} className="*:pt-1 *:pr-6 *:align-top">
            <th scope="row" className="font-normal first-letter:uppercase">
              {fieldName(field)}
            </th>
            <td className="text-muted">{valueText(before)}</td>
            <td className="font-medium">{valueText(after)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
