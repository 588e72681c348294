"use client";

import { Copy } from "lucide-react";
import { useToast } from "./toast";

/** `value` is a function where only the browser knows it. */
export function CopyButton({ label, value }: { label: string; value: string | (() => string) }) {
  const toast = useToast();
  async function copy() {
    const text = typeof value === "string" ? value : value();
    try {
      await navigator.clipboard.writeText(text);
      toast(`Copied the ${label}`);
    } catch {
      // Browsers keep the clipboard from pages that are not served over HTTPS.
      window.prompt(`Copy the ${label}`, text);
    }
  }
  return (
    <button
      type="button"
      aria-label={`Copy the ${label}`}
      title="Copy"
      onClick={copy}
      className="icon-button"
    >
      <Copy />
    </button>
  );
}
