import type { View } from "./view";

/** Carries the rest of the view through a plain form. */
export function KeptFields({ view, without }: { view: View; without: string[] }) {
  return Object.entries(view.query)
    .filter(([name]) => ![...without, "cursor", "entry"].includes(name))
    .map(([name, value]) => <input key={name} type="hidden" name={name} value={value} />);
}
