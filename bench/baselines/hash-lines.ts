// Parses and hashes each line of a file. Usage: FILE
import { hash } from "node:crypto";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

createInterface({ input: createReadStream(process.argv[2] ?? "") }).on("line", (line) => {
  JSON.parse(line);
  hash("sha256", line, "buffer");
});
