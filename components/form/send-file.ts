import { type ApiAnswer, parseAnswer, UNREACHABLE } from "./call-api";

/** Posts a file as the multipart field `file`. Uses XMLHttpRequest, because fetch reports no upload progress. */
export function sendFile<Result>(
  path: string,
  file: File,
  onProgress: (fraction: number) => void,
): Promise<ApiAnswer<Result>> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.upload.addEventListener("progress", ({ loaded, total }) =>
      onProgress(total > 0 ? loaded / total : 0),
    );
    request.addEventListener("load", () => resolve(parseAnswer(request.status, request.responseText)));
    for (const event of ["error", "abort"])
      request.addEventListener(event, () => resolve({ problem: UNREACHABLE }));
    const body = new FormData();
    body.append("file", file);
    request.open("POST", `/api/v1${path}`);
    request.send(body);
  });
}
