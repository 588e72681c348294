import { isObject, type JsonRecord } from "../files/json-records";
import { Auth0Error, type ManagementApi } from "./management-api";
import { isBad, readRecord } from "./read-record";

export interface LogPage {
  records: JsonRecord[];
  /** Where to read on from. Undefined for an empty page. */
  logId?: string;
  /** The times of its records, oldest first. */
  times: Date[];
}

async function fetchPage(api: ManagementApi, query: Record<string, string>) {
  const { body, headers } = await api.call("GET", `/logs?${new URLSearchParams(query).toString()}`);
  if (!Array.isArray(body)) throw new Auth0Error("Auth0's answer is not a list of records");
  const records = body.map((record: unknown, at): JsonRecord => {
    const line = at + 1;
    return isObject(record)
      ? { line, record }
      : { line, reason: "This is not a JSON object", text: JSON.stringify(record) };
  });
  const ids = body.filter(isObject).map(({ log_id, _id }) => log_id ?? _id);
  const times = records.map(readRecord).flatMap((record) => (isBad(record) ? [] : record.timestamp));
  return {
    records,
    headers,
    ids: ids.filter((id) => typeof id === "string"),
    times: times.sort((one, other) => one.getTime() - other.getTime()),
  };
}

/** The records after a position. Only the position is taken from the Link header, so the token goes nowhere else. */
export async function pageAfter(api: ManagementApi, from: string): Promise<LogPage> {
  const { records, ids, times, headers } = await fetchPage(api, { from, take: "100" });
  if (records.length === 0) return { records, times };
  const query = /<[^>?]*\?([^>]*)>\s*;\s*rel="?next/.exec(headers.get("link") ?? "")?.[1];
  const logId = new URLSearchParams(query).get("from") ?? ids.at(-1);
  if (!logId || logId === from) throw new Auth0Error("Auth0's answer gives no position to read on from");
  return { records, times, logId };
}

/** The oldest records that Auth0 still has. Ids are not in date order, so reading goes on from the lowest. */
export async function oldestPage(api: ManagementApi): Promise<LogPage> {
  const { records, ids, times } = await fetchPage(api, { sort: "date:1", page: "0", per_page: "100" });
  return { records, times, logId: ids.sort()[0] };
}
