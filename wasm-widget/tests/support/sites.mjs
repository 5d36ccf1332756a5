// Builds sites with the real binary, and unpacks their zips as a student would.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { repository } from "./fingerprint.mjs";

const target = resolve(repository, process.env.CARGO_TARGET_DIR ?? "target");
export const binary = process.env.MINICALC_SITE ?? join(target, "debug", "minicalc-site");

const scratch = mkdtempSync(join(tmpdir(), "minicalc-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, "folder-"));

export function run(...parameters) {
  return execFileSync(binary, parameters, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** `into` is where to unpack, for a new version of a site that is already there. */
export function unpack(source, { into = newFolder(), flags = [] } = {}) {
  const built = newFolder();
  run("build", source, "-o", join(built, "public"), "--zip", join(built, "site.zip"), ...flags);
  const files = unzipSync(readFileSync(join(built, "site.zip")));
  writeFiles(into, files);
  return {
    source,
    folder: into,
    files,
    url: (page = "index.html") => pathToFileURL(join(into, page)).href,
  };
}

let courses = 0;

/** Each site gets an id of its own, so tests share no saved work. */
export function site(files, options) {
  const settings = { "site.yaml": `title: Test course\nid: course-${process.pid}-${courses++}\n` };
  return unpack(writeFiles(newFolder(), { ...settings, ...files }), options);
}

export const block = (info, body = "") => `\n\`\`\`minicalc ${info}\n${body}\n\`\`\`\n`;

export const IDENTITY = "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic\n";
export const MIDDLE = "Dis q (Neg q)\n\nDis_R\n  q\n  Neg q\nBasic\n";

export const SHEET =
  "# Week 1\n" +
  block("exercise id=identity points=2", IDENTITY) +
  block("exercise id=middle", MIDDLE);
