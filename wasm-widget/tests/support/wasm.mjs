// Loads a wasm module in Node, through the same code that calls it in a page.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { deflateSync } from "node:zlib";
import { transformSync } from "esbuild";
import { repository } from "./fingerprint.mjs";

const read = (path) => readFileSync(resolve(repository, "wasm-widget", path));

/** CI names the folder into which it has rebuilt the modules. */
const modules = process.env.MINICALC_WASM ?? "wasm";

export async function loadWasm(name) {
  const { code } = transformSync(read("src/checker/wasm.ts"), { loader: "ts" });
  const { instantiate } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return instantiate(deflateSync(read(`${modules}/${name}.wasm`)).toString("base64"));
}

/** A question as the page sends it. */
export const asking = (asked, answer = null, stub = "") => ({ answer, asked, stub });
