/** The loading state of a page. The old page stays in place meanwhile, so nothing jumps. */
export function LoadingBar() {
  return (
    <span
      role="progressbar"
      aria-label="Loading"
      className="bg-accent fixed inset-x-0 top-0 z-50 h-0.75 animate-pulse"
    />
  );
}
