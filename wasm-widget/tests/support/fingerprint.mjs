// A hash of all that the committed wasm is made from. Run as a script, it prints the hash.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));

const FOLDERS = ["src/exercise", "src/logic", "src/tutor", "wasm-widget/shim/src"];
const FILES = [
  "src/diagnostic.rs",
  "src/encoding.rs",
  "src/memo.rs",
  "src/words.rs",
  "wasm-widget/shim/Cargo.toml",
  "wasm-widget/shim/Cargo.lock",
];

export function sourceFingerprint() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(repository, folder), { recursive: true })
      .filter((name) => /\.(rs|txt)$/.test(name))
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
  );
  const hash = createHash("sha256");
  for (const path of [...inFolders, ...FILES].sort()) {
    hash.update(
      `${path}\n${readFileSync(join(repository, path), "utf8").replaceAll("\r\n", "\n")}`,
    );
  }
  return hash.digest("hex");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(sourceFingerprint());
