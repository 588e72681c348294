export const MAX_TEXT_LENGTH = 2000;
const CUT_MARK = "…[cut]";

/** PostgreSQL refuses NUL and lone surrogates, and one odd character must not cost an entry. */
export function storableText(text: string): string {
  const bounded = text.length > MAX_TEXT_LENGTH ? text.slice(0, MAX_TEXT_LENGTH) + CUT_MARK : text;
  return bounded.replaceAll("\0", "␀").toWellFormed();
}

function isStorable(value: unknown): boolean {
  if (typeof value === "string")
    return value.length <= MAX_TEXT_LENGTH && !value.includes("\0") && value.isWellFormed();
  if (typeof value !== "object" || value === null) return true;
  return Object.keys(value).every(isStorable) && Object.values(value).every(isStorable);
}

/** The same for every string and key in a JSON value. One that needs no change, as most do, is not copied. */
export function storable<Value>(value: Value): Value {
  if (isStorable(value)) return value;
  if (typeof value === "string") return storableText(value) as Value;
  if (Array.isArray(value)) return value.map(storable) as Value;
  return Object.fromEntries(
    Object.entries(value as object).map(([key, item]) => [storableText(key), storable(item)]),
  ) as Value;
}
