import { once } from "node:events";
import https from "node:https";
import { text } from "node:stream/consumers";
import tls from "node:tls";
import { selfSigned } from "./certificate";

// Receivers on loopback. `HOST` is in a domain that never resolves, so only a substituted resolver finds them by it.

export const HOST = "receiver.invalid";
export const identity = selfSigned(HOST);

async function listening<State extends object>(server: tls.Server, state: State) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(state, {
    port: server.address().port,
    sockets,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  });
}

/** Set `answer` to change what it does with a request. */
export function webhookReceiver() {
  const state = { requests: [], answer: (response) => response.end() };
  const server = https.createServer(identity, async (request, response) => {
    state.requests.push({ url: request.url, headers: request.headers, body: await text(request) });
    state.answer(response);
  });
  return listening(server, state);
}

/** Splits what it reads by RFC 5425's lengths. Set `hangUp` to have it close without reading. */
export function syslogReceiver() {
  const state = { messages: [], hangUp: false };
  const server = tls.createServer(identity, (socket) => {
    socket.on("error", () => undefined);
    if (state.hangUp) return socket.end();
    let rest = Buffer.alloc(0);
    socket.on("data", (chunk) => {
      rest = Buffer.concat([rest, chunk]);
      for (let space; (space = rest.indexOf(" ")) > 0;) {
        const end = space + 1 + Number(rest.toString("latin1", 0, space));
        if (!(end <= rest.length)) break;
        state.messages.push(rest.toString("utf8", space + 1, end));
        rest = rest.subarray(end);
      }
    });
  });
  return listening(server, state);
}
