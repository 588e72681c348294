import { Link } from "./link";

export interface Tab {
  href: string;
  label: string;
  current: boolean;
  count?: number;
}

/** Links, not a widget: each tab is a page with a URL of its own. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }) {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-x-5 border-b print:hidden">
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab.current ? "page" : undefined}
          className="text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink -mb-px flex items-center gap-1.5 border-b-2 border-transparent py-2.5 font-medium"
        >
          {tab.label}
          {tab.count !== undefined && (
            <span className="bg-sunken rounded-full px-1.5 text-xs">{tab.count}</span>
          )}
        </Link>
      ))}
    </nav>
  );
}
