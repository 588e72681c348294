export function DemoBanner() {
  return (
    <aside aria-label="Demo" className="bg-warn-soft text-warn px-4 py-1.5 text-center text-xs font-medium">
      This is a demo. Its clinics, people and orders are invented.
    </aside>
  );
}
