"use client";

import clsx from "clsx";
import { Upload } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";
import { useHydrated } from "@/components/ui/use-hydrated";

interface Props {
  /** The name of the file input, for screen readers. */
  label: string;
  hint: ReactNode;
  accept?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

export function DropZone({ label, hint, accept, multiple, onFiles }: Props) {
  const [over, setOver] = useState(false);
  const hydrated = useHydrated();

  function drag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") onFiles([...event.dataTransfer.files]);
  }

  return (
    <label
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
      className={clsx(
        "outline-accent flex cursor-pointer flex-col items-center gap-1 rounded-lg border-2 border-dashed px-4 py-8 text-center outline-offset-2 has-focus-visible:outline-2",
        over ? "border-accent bg-accent-soft" : "border-control/50 hover:bg-sunken",
      )}
    >
      <Upload className="text-accent mb-1 size-6" />
      <span className="font-medium">
        Drop {multiple ? "files" : "a file"} here, or <span className="link">browse</span>
      </span>
      <span className="text-muted">{hint}</span>
      <input
        type="file"
        aria-label={label}
        accept={accept}
        multiple={multiple}
        disabled={!hydrated}
        className="sr-only"
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // So that choosing the same file again counts as a change.
          target.value = "";
        }}
      />
    </label>
  );
}
