import type { ApiAnswer } from "@/components/form/call-api";
import { sendFile } from "@/components/form/send-file";
import { formatSize } from "@/lib/platform/format";
import type { Preview } from "@/lib/sources/desktop/preview-file";
import { MAX_LOG_FILE_BYTES } from "@/lib/sources/limits";

const PREVIEW_BYTES = 2 * 1024 ** 2;

const TOO_LARGE = {
  problem: {
    code: "too_large",
    detail: `The file is larger than the limit of ${formatSize(MAX_LOG_FILE_BYTES)}.`,
  },
};

export async function sendLog<Result>(
  path: string,
  file: File,
  onProgress: (sent: number) => void,
): Promise<ApiAnswer<Result>> {
  if (file.size > MAX_LOG_FILE_BYTES) return TOO_LARGE;
  const answer = await sendFile<Result>(path, file, onProgress);
  const message = answer.problem?.errors?.[0]?.message;
  return answer.problem && message ? { problem: { ...answer.problem, detail: `${message}.` } } : answer;
}

/** Of a long text file only the start is sent. */
export async function previewPart(
  path: string,
  file: File,
): Promise<ApiAnswer<Preview & { whole: boolean }>> {
  if (file.size > MAX_LOG_FILE_BYTES) return TOO_LARGE;
  const whole = file.size <= PREVIEW_BYTES || /\.xlsx$/i.test(file.name);
  const part = whole ? file : new File([file.slice(0, PREVIEW_BYTES)], file.name);
  const answer = await sendLog<Preview>(path, part, () => undefined);
  if (answer.problem) return answer;
  if (whole) return { result: { ...answer.result, whole } };
  // Its last row is cut off, so bad rows are left to the import's own report.
  const warnings = [...answer.result.warnings, "Only the start of this long file was previewed"];
  return { result: { ...answer.result, whole, warnings, rejected: [], rejectedCount: 0 } };
}
