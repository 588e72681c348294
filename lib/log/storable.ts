export const MAX_TEXT_LENGTH = 2000;
const CUT_MARK = "…[cut]";

/** PostgreSQL refuses NUL and lone surrogates, and one odd character must not cost an entry. */
export function storableText(text: string): string {
  const bounded = text.length > MAX_TEXT_LENGTH ? text.slice(0, MAX_TEXT_LENGTH) + CUT_MARK : text;
  return bounded.replaceAll("\0", "␀").toWellFormed();
}

/** The same for every string and key in a JSON value. */
export function storable<Value>(value: Value): Value {
  if (typeof value === "string") return storableText(value) as Value;
  if (Array.isArray(value)) return value.map(storable) as Value;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [storableText(key), storable(item)]),
  ) as Value;
}
