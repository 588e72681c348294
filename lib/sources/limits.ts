// Safe to import in the browser.

export const MAX_LOG_FILE_BYTES = 256 * 1024 ** 2;

/** A workbook cannot be read as a stream, so this is what it may unpack to. */
export const MAX_WORKBOOK_BYTES = 40 * 1024 ** 2;

export const MAX_WEBHOOK_BYTES = 10 * 1024 ** 2;

/** A report counts every rejected row, and lists this many. */
export const MAX_REJECTED_LISTED = 1000;

export const IMPORT_TIMEOUT_MS = 60 * 60_000;
