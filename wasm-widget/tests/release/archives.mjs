// Unpacks the archives in dist/, and runs their programs with nothing else on the path.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/fingerprint.mjs";
import { newFolder } from "../support/sites.mjs";

export const dist = join(repository, "dist");

/** Gives the one folder that the system's archive has. */
export function unpackArchive(system) {
  const name = readdirSync(dist).find((file) => file.includes(system));
  const [program, flag] = name.endsWith(".zip") ? ["unzip", "-q"] : ["tar", "-xzf"];
  const into = newFolder();
  execFileSync(program, [flag, join(dist, name)], { cwd: into });
  const folders = readdirSync(into);
  assert.equal(folders.length, 1);
  return join(into, folders[0]);
}

/** `runtime` is the notice of the system's own C runtime. */
export function assertDocumented(folder, runtime) {
  const expected = {
    "README.md": [/minicalc-site init/],
    "docs/commands.md": [/## build/],
    "licenses/rust-crates.txt": [/= clap v/, /oniguruma\/COPYING/, /c_src\/mimalloc\S*LICENSE/],
    "licenses/rust-standard-library.txt": [/The Rust Project Developers/],
    "licenses/gcc-runtime.txt": [/GCC RUNTIME LIBRARY EXCEPTION/],
    [`licenses/${runtime}.txt`]: [/Copyright/],
    "licenses/editor.txt": [/@codemirror\/view/],
    "licenses/katex.txt": [/Khan Academy/],
    "licenses/katex-fonts.txt": [/Reserved Font Name KaTeX_Main/, /IN THE FONT SOFTWARE\.\n$/],
  };
  for (const [name, patterns] of Object.entries(expected)) {
    const text = readFileSync(join(folder, name), "utf8");
    for (const pattern of patterns) assert.ok(pattern.test(text), `${name} lacks ${pattern}`);
  }
}

/** Gives a function that runs `command` in a folder, and expects an exit code. */
export function runner([program, ...first], env) {
  return (cwd, parameters, code = 0) => {
    const result = spawnSync(program, [...first, ...parameters], { cwd, env, encoding: "utf8" });
    assert.equal(result.status, code, result.error ?? result.stdout + result.stderr);
    return result;
  };
}

export const linuxRunner = (folder) => runner(["minicalc-site"], { PATH: folder });
