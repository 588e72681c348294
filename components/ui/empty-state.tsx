import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  icon: LucideIcon;
  title: string;
  /** Where this is all that the page shows. */
  asPageHeading?: boolean;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, asPageHeading, action, children }: Props) {
  const Title = asPageHeading ? "h1" : "p";
  return (
    <div className="flex flex-col items-center px-4 py-12 text-center">
      <span className="bg-sunken text-muted mb-3 rounded-full p-3">
        <Icon className="size-5" />
      </span>
      <Title className={asPageHeading ? "text-lg font-semibold" : "font-medium"}>{title}</Title>
      {children && <p className="text-muted mt-1 max-w-md">{children}</p>}
      {action && <div className="mt-4">{action}</div>}
    </div>
  );
}
