import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Defer } from "@/cli/teardown";
import { type Server, start, until } from "../programs";

/** Names the server that answered, after any that were tried first. */
export const UPSTREAM_HEADER = "x-upstream";

const configuration = (url: string, servers: Server[]): string => `
daemon off;
pid nginx.pid;
error_log stderr crit;
events {}
http {
  access_log off;
  ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`).join(" ")}
  upstream direct {
    ${servers.map((server) => `server ${new URL(server.url).host};`).join(" ")}
    keepalive 32;
  }
  server {
    listen ${new URL(url).host};
    client_max_body_size 0;
    add_header ${UPSTREAM_HEADER} $upstream_addr always;
    location / {
      proxy_pass http://direct;
      proxy_http_version 1.1;
      proxy_set_header Connection "";
      proxy_set_header Host $http_host;
      proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
      proxy_buffering off;
      proxy_request_buffering off;
    }
  }
}`;

export async function startNginx(
  program: string,
  url: string,
  servers: Server[],
  defer: Defer,
): Promise<void> {
  const prefix = await mkdtemp(path.join(tmpdir(), "direct-nginx-"));
  defer(() => rm(prefix, { recursive: true, force: true }));
  await writeFile(path.join(prefix, "nginx.conf"), configuration(url, servers));
  start(defer, program, ["-p", prefix, "-c", "nginx.conf", "-e", "stderr"]);
  await until("nginx answers", async () => (await fetch(`${url}/api/health`)).ok);
}
