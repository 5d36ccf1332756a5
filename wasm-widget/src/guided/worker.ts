// Runs the tutor's wasm off the page's thread. The first message is the module, as base64.
import { type Call, instantiate } from "../checker/wasm";
import type { Question } from "./types";

let module: Promise<Call> | undefined;

addEventListener("message", ({ data }: MessageEvent<string | Question>) => {
  if (typeof data === "string") module = instantiate(data);
  else {
    const { call, proof, branch = 0, formula = 0, keepsCopy = false, term = "", text } = data;
    void module?.then((ask) =>
      postMessage(
        ask(call, proof, branch, formula, Number(keepsCopy), term.replaceAll("\0", ""), text),
      ),
    );
  }
});
