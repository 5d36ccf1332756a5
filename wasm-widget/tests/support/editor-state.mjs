// The editor's state with no browser, which is quick enough to type the whole course into.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { repository } from "./fingerprint.mjs";
import { loadWasm } from "./wasm.mjs";

const contents = `
  export { EditorState } from "@codemirror/state";
  export { closeBrackets, insertBracket } from "@codemirror/autocomplete";
  export { Checker } from "./checker/checker";
  export { assessment, task } from "./editor/assessment";
  export { layout } from "./editor/layout";
  export { shown } from "./editor/shown";
  export { typing } from "./editor/typing";`;

const { outputFiles } = buildSync({
  stdin: { contents, resolveDir: join(repository, "wasm-widget/src") },
  define: { "document.currentScript": '{"dataset":{}}' },
  bundle: true,
  format: "esm",
  write: false,
});
const parts = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

export const checker = new parts.Checker(await loadWasm("checker"));

/** Types `keys` after `start`, and gives the text and what is shown of it after each key. */
export function* typed(start, keys, question, closesBrackets) {
  const { EditorState, task, assessment, typing, shown, layout, closeBrackets, insertBracket } =
    parts;
  let state = EditorState.create({
    doc: start,
    selection: { anchor: start.length },
    extensions: [
      task.of({ checker, question }),
      assessment,
      typing,
      shown,
      layout(checker.rules),
      closeBrackets(),
    ],
  });
  for (const key of keys) {
    const paired = closesBrackets && "()[]".includes(key) && insertBracket(state, key);
    ({ state } = paired || state.update(state.replaceSelection(key), { userEvent: "input.type" }));
    yield { text: state.doc.toString(), ...state.field(shown) };
  }
}
