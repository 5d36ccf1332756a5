// Bundles the widget: node bundle.mjs PACKAGES OUT, where PACKAGES has a node_modules folder.
//
// OUT/common goes into every site, with either OUT/check or OUT/guided, and OUT/math into
// those that have math. Everything is a classic script,
// since module scripts and fetch fail from file://.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";

const here = dirname(fileURLToPath(import.meta.url));
const [packages, out] = process.argv.slice(2).map((path) => resolve(path));
const esbuild = createRequire(join(packages, "package.json"))("esbuild");
const bundledPackages = new Set();

function bundle(entry, target = ["chrome123", "firefox125", "safari17.5"]) {
  const { outputFiles, metafile } = esbuild.buildSync({
    entryPoints: [join(here, "src", entry)],
    nodePaths: [join(packages, "node_modules")],
    bundle: true,
    minify: true,
    format: entry.endsWith(".ts") ? "iife" : undefined,
    target,
    legalComments: "none",
    metafile: true,
    write: false,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1];
    if (name) bundledPackages.add(name);
  }
  return outputFiles[0].text;
}

function write(name, text) {
  mkdirSync(dirname(join(out, name)), { recursive: true });
  writeFileSync(join(out, name), text);
}

function notice(name) {
  const folder = join(packages, "node_modules", name);
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
}

/** KaTeX's sheet and its fonts, in the one format that every browser reads. */
function writeMath() {
  const katex = join(packages, "node_modules", "katex", "dist");
  const sheet = readFileSync(join(katex, "katex.min.css"), "utf8");
  const olderFormats = /,url\([^)]*\) format\("(woff|truetype)"\)/g;
  write("math/math.css", sheet.replaceAll(olderFormats, "") + bundle("styles/math.css"));
  for (const font of readdirSync(join(katex, "fonts")).filter((name) => name.endsWith(".woff2"))) {
    write(`math/fonts/${font}`, readFileSync(join(katex, "fonts", font)));
  }
  write("math/fonts/LICENSE.txt", notice("katex"));
}

const wasm = (name) =>
  deflateSync(readFileSync(join(here, "wasm", `${name}.wasm`)), { level: 9 }).toString("base64");

rmSync(out, { recursive: true, force: true });
writeMath();
write("live.js", bundle("preview/live.ts"));
write("review.js", bundle("review/main.ts"));
write("review.css", bundle("review/review.css"));
write("check/widget.js", bundle("main.ts"));
write("guided/widget.js", bundle("guided/main.ts"));
const tutor = { worker: bundle("guided/worker.ts"), wasm: wasm("tutor") };
write("guided/tutor.js", `window.minicalcTutor=${JSON.stringify(tutor)};\n`);
const takenNames = readFileSync(join(here, "../src/logic/isabelle/taken-names.txt"), "utf8");
const checker = { wasm: wasm("checker"), takenNames };
write("common/checker.js", `window.minicalcChecker=${JSON.stringify(checker)};\n`);
write("common/support.js", bundle("support.ts", "es2015"));
write("common/widget.css", bundle("styles/widget.css"));
write(
  "common/storage.html",
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Saved work</title>` +
    `<script>${bundle("work/storage-page.ts")}</script></html>\n`,
);
const notices = [
  "widget.js includes the packages below.\n",
  ...[...bundledPackages].sort().map(notice),
  readFileSync(join(here, "wasm", "LICENSES.txt"), "utf8"),
];
write("common/LICENSES.txt", notices.join(`\n${"-".repeat(79)}\n\n`));
