"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { useCloseDialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";

/** A new secret, in the dialog that made it. The children say why to copy it now. */
export function ShownOnce({
  label,
  secret,
  children,
}: {
  label: string;
  secret: string;
  children: ReactNode;
}) {
  const close = useCloseDialog();
  const [copyLabel, setCopyLabel] = useState("Copy");
  async function copy() {
    try {
      await navigator.clipboard.writeText(secret);
      setCopyLabel("Copied");
    } catch {
      setCopyLabel("Copy it by hand");
    }
  }
  return (
    <div className="space-y-4">
      <Notice tone="warn">{children}</Notice>
      <output aria-label={label} className="bg-sunken block rounded-md p-3 font-mono break-all select-all">
        {secret}
      </output>
      <div className="flex justify-end gap-2">
        <Button autoFocus variant="primary" onClick={copy}>
          {copyLabel}
        </Button>
        <Button onClick={close ?? undefined}>Done</Button>
      </div>
    </div>
  );
}
