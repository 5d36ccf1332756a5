// No file of the program or the widget imports one that leads back to it.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { repository } from "./support/fingerprint.mjs";

const read = (file) => readFileSync(join(repository, file), "utf8").replace(/\/\/.*/g, "");

const files = (folder, ending) =>
  readdirSync(join(repository, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

/** The first path that comes back to where it has been. */
function circle(imports) {
  const cleared = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (cleared.has(file)) return undefined;
    for (const next of imports.get(file) ?? []) {
      const found = next !== file && visit(next, [...path, file]);
      if (found) return found;
    }
    cleared.add(file);
    return undefined;
  };
  return [...imports.keys()].map((file) => visit(file, [])).find(Boolean);
}

/** `a::{b, c::{d}}` as `a::b` and `a::c::d`. */
function paths(tree) {
  const [prefixes, found] = [[""], []];
  for (const [, path, sign] of tree.matchAll(/([\w:*]*)(?: as \w+)?\s*([{},]|$)/g)) {
    if (sign === "{") prefixes.push(prefixes.at(-1) + path);
    else if (path) found.push(prefixes.at(-1) + path);
    if (sign === "}") prefixes.pop();
  }
  return found;
}

function absolute(path, module) {
  const parts = [...module];
  for (const part of path.split("::")) {
    if (part === "crate") parts.length = 0;
    else if (part === "super") parts.pop();
    else if (part !== "self") parts.push(part);
  }
  return parts;
}

/** An import counts for the file that defines the item, and not for one that hands it on. */
function rustImports() {
  const [used, handedOn] = [new Map(), new Map()];
  for (const file of files("src", ".rs")) {
    const module = file.replace(/^src\/|(\/mod)?\.rs$/g, "").split("/");
    const own = [];
    for (const [, isPublic, tree] of read(file).matchAll(/^(pub\S* )?use ([^;]+);/gm))
      for (const path of paths(tree).map((it) => absolute(it, module)))
        if (isPublic) handedOn.set([...module, path.at(-1)].join("::"), path);
        else own.push(path);
    used.set(module.join("::"), own);
  }
  const owner = (path) => {
    const name = path.join("::");
    if (!name || used.has(name)) return name;
    // A module exports its own macro by handing it on under the same path.
    const source = handedOn.get(name);
    return owner(source && source.join("::") !== name ? source : path.slice(0, -1));
  };
  return new Map([...used].map(([module, own]) => [module, own.map(owner)]));
}

function widgetImports() {
  const imported = (file) =>
    [...read(file).matchAll(/from "(\.[^"]*)"/g)].map(([, to]) => join(dirname(file), `${to}.ts`));
  return new Map(files("wasm-widget/src", ".ts").map((file) => [file, imported(file)]));
}

for (const [part, imports] of [
  ["program", rustImports()],
  ["widget", widgetImports()],
]) {
  test(`the ${part} has no circle of imports`, () => {
    assert.ok([...imports.values()].flat().length > 200);
    assert.equal(circle(imports), undefined);
  });
}
