import createClient, { type Middleware } from "openapi-fetch";
// Generated from the served document by the test, which also type-checks this file against it.
import type { paths } from "./schema";

export function connect(baseUrl: string, token: string, check: Middleware) {
  const client = createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${token}` } });
  client.use(check);
  return client;
}
type Client = ReturnType<typeof connect>;

/** What a desktop application does for someone who was just invited. The order is sent twice, as after a timeout. */
export async function signInAndOrder(client: Client, siteId: number) {
  const path = { siteId };
  await client.POST("/me/invitations/{siteId}/acceptance", { params: { path } });
  const login = await client.POST("/application-logins", {
    body: { siteId, application: "pd", version: "5.4.3" },
  });
  const unlicensed = await client.POST("/application-logins", { body: { siteId, application: "ert" } });
  const file = await client.POST("/sites/{siteId}/order-files", {
    params: { path },
    body: { file: "invented beam data" },
    bodySerializer({ file }) {
      const form = new FormData();
      form.set("file", new File([file], "beam-1.dec"));
      return form;
    },
  });
  const order = () =>
    client.POST("/sites/{siteId}/orders", {
      params: { path, header: { "Idempotency-Key": "first-order" } },
      body: { fileIds: [file.data?.id ?? 0], priority: "rush" },
    });
  const orders = await Promise.all([order(), order()]);
  return { login: login.data, refusal: unlicensed.error?.code, orderIds: orders.map(({ data }) => data?.id) };
}

export async function readLog(client: Client, site: number) {
  const { data, error } = await client.GET("/logs", { params: { query: { site } } });
  return data?.entries.map(({ message }) => message) ?? error?.code;
}
