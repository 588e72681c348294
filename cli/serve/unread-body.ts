import type { IncomingMessage, ServerResponse } from "node:http";

const LINGER_MS = 30_000;

/**
 * Lets a handler answer without reading the whole body. Many clients look at the answer only once they
 * have sent everything, so the rest is received and thrown away, for a limited time.
 */
export function discardUnreadBody(request: IncomingMessage, response: ServerResponse): void {
  const { socket } = request;
  response.once("finish", () => {
    if (request.complete) return;
    // Node does this itself only for a body that nobody began to read. One that was abandoned
    // halfway would fill its buffer and stall the connection.
    request.push = () => true;
    socket.resume();
    setTimeout(() => {
      if (!request.complete) socket.destroy();
    }, LINGER_MS).unref();
  });
}
