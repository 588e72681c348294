import clsx from "clsx";

const VARIANTS = {
  primary: "bg-accent text-on-accent hover:bg-accent-strong",
  secondary: "border border-control/60 bg-surface hover:bg-sunken",
  danger: "border border-bad/50 bg-surface text-bad hover:bg-bad-soft",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
};

export type ButtonVariant = keyof typeof VARIANTS;

/** For links that look like buttons, too. */
export function buttonStyle(variant: ButtonVariant = "secondary", className?: string): string {
  return clsx(
    "inline-flex min-h-9 shrink-0 items-center justify-center gap-2 rounded-md px-3.5 text-sm font-medium whitespace-nowrap",
    "data-unavailable:opacity-55 [&_svg]:size-4",
    VARIANTS[variant],
    className,
  );
}
