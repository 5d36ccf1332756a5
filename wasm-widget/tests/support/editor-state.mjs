// The editor's state and saved work with no browser, which is quick enough to type the whole course into.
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
  export { pause, typing } from "./editor/typing";
  export { isUntouched } from "./page";
  export { unstamped } from "./work/draft";
  export { NO_ENTRY } from "./work/entry";
  export { exportWork, readExport } from "./work/format";
  export { importWork, workInProofs } from "./work/importing";`;

const { outputFiles } = buildSync({
  stdin: { contents, resolveDir: join(repository, "wasm-widget/src") },
  define: { "document.currentScript": '{"dataset":{}}' },
  bundle: true,
  format: "esm",
  write: false,
});
const parts = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

/** What exports and imports saved work. */
export const work = parts;

export const checker = new parts.Checker(await loadWasm("checker"));

const { EditorState, task, assessment, typing, shown, layout, closeBrackets, insertBracket } =
  parts;

/** An editor with `text` in it. Its cursor is at the `|`, or else at the end. */
export function stateOf(text, question = null) {
  const [before, after = ""] = text.split("|");
  return EditorState.create({
    doc: before + after,
    selection: { anchor: before.length },
    extensions: [
      task.of({ checker, question }),
      assessment,
      typing,
      shown,
      layout(checker.rules),
      closeBrackets(),
    ],
  });
}

/** Types `keys`, and yields the state after each. */
export function* typed(state, keys, closesBrackets) {
  for (const key of keys) {
    const paired = closesBrackets && "()[]{}".includes(key) && insertBracket(state, key);
    ({ state } = paired || state.update(state.replaceSelection(key), { userEvent: "input.type" }));
    yield state;
  }
}

/** The state once the student has stopped typing for a while. */
export const afterPause = (state) => state.update({ effects: parts.pause.of(null) }).state;

export const withCursor = (state, anchor) =>
  state.update({ selection: { anchor }, userEvent: "select" }).state;

export const verdictOf = (state) => state.field(shown).verdict;

/** The codes of the errors that the student sees at places in the text. */
export function errorsOf(state) {
  const { view, diagnostics } = state.field(shown);
  const proofs = view.proofs?.filter((it) => !it.isBlank);
  return (proofs?.flatMap((it) => it.diagnostics) ?? diagnostics)
    .filter(({ severity }) => severity === "error")
    .map(({ code }) => code);
}
