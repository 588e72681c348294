// Lehmer's generator: quick, and the same on every run.
let state = 1;

export function fraction(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

export function below(limit: number): number {
  return Math.floor(fraction() * limit);
}

export function at<Item>(items: readonly Item[], index: number): Item {
  const item = items[index % items.length];
  if (item === undefined) throw new Error("There is nothing to choose from");
  return item;
}

export function pick<Item>(items: readonly Item[]): Item {
  return at(items, below(items.length));
}

/** Zipf's law: the nth item comes up about an nth as often as the first. */
export function pickUnequally<Item>(items: readonly Item[]): Item {
  return at(items, Math.round(0.5 * (2 * items.length + 1) ** fraction()) - 1);
}

export function hex(length: number): string {
  let text = "";
  while (text.length < length) text += (below(2 ** 24) + 2 ** 24).toString(16).slice(1);
  return text.slice(0, length);
}

/** Part of each value that is unique in a real log. No other text holds it. */
export const VARYING = "c0ffeec0ffee";

export function uniqueHex(length: number): string {
  return hex(length - VARYING.length) + VARYING;
}

export function uuidOf(digits: string): string {
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
