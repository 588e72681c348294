/** Headers that make a browser save an answer under a name of any characters (RFC 6266). */
export function attachment(fileName: string, contentType: string): Record<string, string> {
  const plain = fileName.replace(/[^\w .()+-]/g, "_");
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return {
    "content-type": contentType,
    "content-disposition": `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`,
  };
}
