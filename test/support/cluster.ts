import pg from "pg";

export const TEMPLATE = "migrated";

export function urlOf(clusterUrl: string, database: string) {
  return Object.assign(new URL(clusterUrl), { pathname: `/${database}` }).href;
}

/** Runs statements one by one, on a connection of their own. */
export async function administer(url: string, ...statements: string[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    for (const statement of statements) await client.query(statement);
  } finally {
    await client.end();
  }
}
