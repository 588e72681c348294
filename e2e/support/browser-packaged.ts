import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";

const PACKAGE = path.resolve(import.meta.dirname, "../../node_modules/@sparticuz/chromium");
// Not the package's own choice, /tmp/chromium, which every user and checkout on a machine would share.
const UNPACKED = path.join(PACKAGE, "unpacked");

/** The Chromium inside @sparticuz/chromium, with the libraries and fonts that a bare system lacks. */
export async function packagedBrowser() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error(
      "No browser was found. Run `npx playwright install chromium`, or set DIRECT_TEST_BROWSER.",
    );
  }
  if (!existsSync(UNPACKED)) await unpack();
  return {
    executablePath: path.join(UNPACKED, "chromium"),
    env: { ...process.env, LD_LIBRARY_PATH: path.join(UNPACKED, "lib"), FONTCONFIG_PATH: UNPACKED },
  };
}

async function unpack() {
  const draft = await mkdtemp(`${UNPACKED}-`);
  const inflate = async (name: string) =>
    brotliDecompressSync(await readFile(path.join(PACKAGE, "bin", name)));
  await writeFile(path.join(draft, "chromium"), await inflate("chromium.br"), { mode: 0o755 });
  for (const archive of ["al2023.tar.br", "swiftshader.tar.br", "fonts.tar.br"]) {
    execFileSync("tar", ["-xf", "-", "-C", draft], { input: await inflate(archive) });
  }
  await mkdir(path.join(draft, "font-cache"));
  await writeFile(
    path.join(draft, "fonts.conf"),
    `<fontconfig><dir>${UNPACKED}/fonts</dir><cachedir>${UNPACKED}/font-cache</cachedir></fontconfig>`,
  );
  await rename(draft, UNPACKED);
}
