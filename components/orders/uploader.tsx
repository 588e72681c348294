"use client";

import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import type { ApiProblem } from "@/components/form/call-api";
import { DropZone } from "@/components/form/drop-zone";
import { ProblemNotice } from "@/components/form/problem-notice";
import { sendFile } from "@/components/form/send-file";
import { Notice } from "@/components/ui/notice";
import { useToast } from "@/components/ui/toast";
import { formatSize } from "@/lib/platform/format";
import { MAX_ORDER_FILE_BYTES, ORDER_FILE_EXTENSIONS } from "@/lib/platform/vocabulary";

interface Upload {
  file: File;
  fraction: number;
  problem?: ApiProblem;
}

const LIMIT = formatSize(MAX_ORDER_FILE_BYTES);
const TOO_LARGE = { code: "too_large", detail: `The file is larger than the limit of ${LIMIT}.` };

function UploadRow({ file, fraction, problem }: Upload) {
  if (problem) {
    const why = problem.errors?.map(({ message }) => `${message}.`).join(" ") ?? problem.detail;
    return <ProblemNotice problem={{ ...problem, detail: `${file.name} was not uploaded. ${why}` }} />;
  }
  return (
    <div>
      <p className="flex justify-between gap-4">
        <span className="truncate font-medium">{file.name}</span>
        <span className="text-muted shrink-0 tabular-nums">
          {fraction < 1 ? `${Math.floor(fraction * 100)}%` : "Storing…"}
        </span>
      </p>
      <progress
        aria-label={`Uploading ${file.name}`}
        value={fraction}
        className="accent-accent block h-3 w-full"
      />
    </div>
  );
}

export function Uploader({ siteId }: { siteId: number }) {
  const router = useRouter();
  const toast = useToast();
  const [uploads, setUploads] = useState<Upload[]>([]);
  // One at a time, so that files reach the queue in the order in which they were given.
  const queue = useRef(Promise.resolve());

  async function send(file: File) {
    const update = (changes: Partial<Upload>) =>
      setUploads((all) => all.map((upload) => (upload.file === file ? { ...upload, ...changes } : upload)));
    const { problem } =
      file.size > MAX_ORDER_FILE_BYTES
        ? { problem: TOO_LARGE }
        : await sendFile(`/sites/${siteId}/order-files`, file, (fraction) => update({ fraction }));
    if (problem) return update({ problem });
    setUploads((all) => all.filter((upload) => upload.file !== file));
    toast(`${file.name} uploaded`);
    router.refresh();
  }

  function add(files: File[]) {
    setUploads((all) => [
      ...all.filter(({ problem }) => !problem),
      ...files.map((file) => ({ file, fraction: 0 })),
    ]);
    for (const file of files) queue.current = queue.current.then(() => send(file));
  }

  return (
    <div className="space-y-4">
      <DropZone
        label="Order files"
        hint={`.dec or .dat, up to ${LIMIT} each`}
        accept={ORDER_FILE_EXTENSIONS.join(",")}
        multiple
        onFiles={add}
      />
      {uploads.map((upload, position) => (
        <UploadRow key={position} {...upload} />
      ))}
      <Notice tone="neutral">
        File names are written to the log as they are. Keep patients&apos; names and record numbers out of
        them.
      </Notice>
    </div>
  );
}
