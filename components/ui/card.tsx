import clsx from "clsx";
import type { ReactNode } from "react";

interface Props {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** For a table or list that runs to the card's edges. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: Props) {
  return (
    <section
      aria-label={title}
      className={clsx("bg-surface min-w-0 overflow-clip rounded-lg border", className)}
    >
      {title && (
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3.5 not-last:border-b sm:px-5">
          <div className="min-w-0 flex-1 basis-40">
            <h2 className="font-semibold wrap-anywhere">{title}</h2>
            {description && <p className="text-muted mt-0.5">{description}</p>}
          </div>
          {actions}
        </div>
      )}
      {children && <div className={clsx(!flush && "p-4 sm:p-5")}>{children}</div>}
    </section>
  );
}
