/** Marks a request that a page sends by itself, which must not keep an idle session alive. Safe in the browser. */
export const BACKGROUND_HEADER = "x-direct-background";
