// Ranges that move with the calendar. Safe to import in the browser.

/** Each is counted in whole days before today, in the reader's zone. */
export const RANGES = {
  today: { label: "Today", first: 0, last: 0 },
  yesterday: { label: "Yesterday", first: 1, last: 1 },
  "7d": { label: "Last 7 days", first: 7, last: 0 },
  "30d": { label: "Last 30 days", first: 30, last: 0 },
  "90d": { label: "Last 90 days", first: 90, last: 0 },
  "365d": { label: "Last 12 months", first: 365, last: 0 },
};

export type RangeName = keyof typeof RANGES;
export const RANGE_NAMES = Object.keys(RANGES) as [RangeName, ...RangeName[]];
