// Prints the licence of each crate in the wasm. `cargo metadata` for the shim is its input.
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

const { packages, resolve } = JSON.parse(readFileSync(0, "utf8"));

// Macros run at build time, and ts-rs only in a test, so nothing of theirs is in the wasm.
function isTool(id) {
  const { name, targets } = packages.find((crate) => crate.id === id);
  return name === "ts-rs" || targets.some(({ kind }) => kind.includes("proc-macro"));
}
const linked = new Set([resolve.root]);
for (const id of linked) {
  const { dependencies } = resolve.nodes.find((node) => node.id === id);
  for (const dependency of dependencies) if (!isTool(dependency)) linked.add(dependency);
}

console.log("The wasm has parts of Rust's standard library (MIT or Apache-2.0), and these crates.");
for (const { name, version, manifest_path } of packages.filter(
  (crate) => crate.source && linked.has(crate.id),
)) {
  const folder = dirname(manifest_path);
  const licences = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const licence = licences.find((file) => /MIT/.test(file)) ?? licences[0];
  console.log(
    `\n${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim().replaceAll("\r", "")}`,
  );
}
