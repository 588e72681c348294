/** Text whose every character matters. It wraps, so that nothing scrolls sideways. */
export function CodeBlock({ children }: { children: string }) {
  return (
    <pre className="bg-sunken rounded-md px-3 py-2.5 font-mono text-xs whitespace-pre-wrap wrap-anywhere">
      {children.trimEnd()}
    </pre>
  );
}
