import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "./listen";
import { discardUnreadBody } from "./unread-body";

const BODY = Buffer.alloc(32 * 1024 ** 2);

test.each(["pause", "destroy"])("a client can finish sending after the handler's %s", async (giveUp) => {
  const server = await listen({ host: "127.0.0.1", port: 0 }, async (request, response) => {
    discardUnreadBody(request, response);
    if (request.method === "GET") return void response.writeHead(204).end();
    const chunks = request[Symbol.asyncIterator]();
    await chunks.next();
    if (giveUp === "destroy") await chunks.return?.();
    response.writeHead(413).end();
  });
  onTestFinished(server.close);

  const client = connect(server.port, "127.0.0.1");
  client.write(`POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${BODY.length}\r\n\r\n`);
  client.write(BODY);
  await once(client, "drain");
  client.write("GET / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");

  expect((await text(client)).match(/HTTP\/1.1 \d+/g)).toEqual(["HTTP/1.1 413", "HTTP/1.1 204"]);
});
