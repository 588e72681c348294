// Serves a built Next project as `direct serve` does. Usage: DIRECTORY --port N
import { createServer } from "node:http";
import next from "next";

const [dir, , port] = process.argv.slice(2);
const app = next({ dev: false, dir });
await app.prepare();
const handle = app.getRequestHandler();
createServer((request, response) => void handle(request, response)).listen(Number(port), "127.0.0.1");
