import { prepare, TARGETS } from "./prepare.js";

const name = process.argv[2] ?? "portal";
const target = new Map(Object.entries(TARGETS)).get(name);

if (target) {
  await prepare(target);
} else {
  console.error(`There is no target "${name}". Choose from: ${Object.keys(TARGETS).join(", ")}.`);
  process.exitCode = 2;
}
