import clsx from "clsx";
import type { Key, ReactNode } from "react";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** For a column of buttons: aligned right, with a header for screen readers only. */
  actions?: boolean;
  className?: string;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  rowKey: (row: Row) => Key;
  /** False leaves a column out. */
  columns: (Column<Row> | false)[];
  empty: ReactNode;
}

/** At phone width each row becomes a block of labelled lines, so that nothing scrolls sideways. */
export function Table<Row>({ label, rows, rowKey, columns, empty }: Props<Row>) {
  if (rows.length === 0) return empty;
  const shown = columns.filter((column) => column !== false);
  return (
    <table aria-label={label} className="w-full text-left max-md:block">
      <thead className="text-muted border-b text-xs max-md:sr-only">
        <tr>
          {shown.map(({ header, actions }) => (
            <th
              key={header}
              scope="col"
              className="px-3 py-2.5 font-medium whitespace-nowrap first:pl-5 last:pr-5"
            >
              <span className={clsx(actions && "sr-only")}>{header}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="divide-y max-md:block">
        {rows.map((row) => (
          <tr key={rowKey(row)} className="max-md:block max-md:px-4 max-md:py-2.5">
            {shown.map(({ header, cell, actions, className }) => (
              <td
                key={header}
                className={clsx(
                  "max-md:flex max-md:gap-3 max-md:py-1 md:px-3 md:py-3 md:first:pl-5 md:last:pr-5",
                  className,
                )}
              >
                {!actions && (
                  <span aria-hidden className="text-muted w-24 shrink-0 md:hidden">
                    {header}
                  </span>
                )}
                <div
                  className={clsx("min-w-0 wrap-anywhere", actions && "flex gap-2 md:-my-1.5 md:justify-end")}
                >
                  {cell(row)}
                </div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
