// Puts CodeMirror together for MiniCalc.
import { closeBrackets } from "@codemirror/autocomplete";
import { history, isolateHistory } from "@codemirror/commands";
import { bracketMatching, foldGutter } from "@codemirror/language";
import { search } from "@codemirror/search";
import { type Annotation, EditorState, type Extension, Text } from "@codemirror/state";
import { EditorView, drawSelection, highlightActiveLine, lineNumbers } from "@codemirror/view";
import type { Edit, Span } from "../checker/types";
import { phrase } from "../phrases";
import { type Task, assessment, task } from "./assessment";
import { colours } from "./colours";
import { hover } from "./hover";
import { logicKeys, plainKeys } from "./keys";
import { layout } from "./layout";
import { shown } from "./shown";
import { pauses, typing } from "./typing";
import { relatedPlaces, underline } from "./underlines";

export function createEditor(
  text: string,
  label: string,
  config: Task,
  extra: Extension,
): EditorView {
  const doc = Text.of(text.split(/\r\n?|\n/));
  const isProse = config.checker.assess(text, config.question).view.kind === "prose";
  const state = EditorState.create({
    doc,
    selection: { anchor: doc.length },
    extensions: [
      task.of(config),
      assessment,
      typing,
      shown,
      pauses,
      extra,
      isProse ? forProse : forLogic(config),
      history(),
      drawSelection(),
      EditorView.lineWrapping,
      findAndReplace(),
      plainKeys,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    ],
  });
  return new EditorView({
    state: state.update(underline(state)).state,
    dispatchTransactions(transactions, view) {
      const last = transactions.at(-1)?.state;
      const isNews = last && last.field(shown) !== view.state.field(shown);
      view.update(isNews ? [...transactions, last.update(underline(last))] : transactions);
    },
  });
}

function forLogic({ checker }: Task): Extension {
  return [
    lineNumbers(),
    foldGutter({ openText: "▾", closedText: "▸" }),
    highlightActiveLine(),
    bracketMatching(),
    layout(checker.rules),
    colours,
    hover,
    relatedPlaces,
    closeBrackets(),
    logicKeys,
  ];
}

/** The browser's help with spelling is welcome in prose, although it would damage a formula. */
const forProse = EditorView.contentAttributes.of({
  spellcheck: "true",
  autocorrect: "on",
  autocapitalize: "on",
});

/** Case matters in MiniCalc, so the search starts out case-sensitive. */
function findAndReplace(): Extension {
  return [
    search({ top: true, caseSensitive: true, literal: true }),
    EditorState.phrases.of({
      Find: phrase("Find"),
      Replace: phrase("Replace with"),
      next: phrase("Next"),
      previous: phrase("Previous"),
      "match case": phrase("Match case"),
      "by word": phrase("Whole words"),
      replace: phrase("Replace"),
      "replace all": phrase("Replace all"),
      close: phrase("Close"),
      "Fold line": phrase("Fold line"),
      "Unfold line": phrase("Unfold line"),
    }),
  ];
}

/** Applies an edit as its own step in the undo history, and puts the cursor after it. */
export function applyEdit(view: EditorView, edit: Edit): void {
  const selection = { anchor: edit.from + edit.insert.length };
  view.dispatch({
    changes: edit,
    selection,
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  });
}

/** Changes only the part that differs, so that the cursor and the folds around it stay. */
export function replaceText(
  view: EditorView,
  text: string,
  ...annotations: Annotation<unknown>[]
): void {
  const [old, next] = [view.state.field(assessment).text, view.state.toText(text).toString()];
  if (old === next) return;
  const shared = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  while (start < shared && old[start] === next[start]) start++;
  while (start + end < shared && old.at(-1 - end) === next.at(-1 - end)) end++;
  const changes = {
    from: start,
    to: old.length - end,
    insert: next.slice(start, next.length - end),
  };
  const isAtEnd = view.state.selection.main.from === old.length;
  const selection = isAtEnd ? { anchor: next.length } : undefined;
  view.dispatch({ changes, selection, annotations: [isolateHistory.of("full"), ...annotations] });
}

export function goTo(view: EditorView, { from }: Span): void {
  view.dispatch({
    selection: { anchor: Math.min(from, view.state.doc.length) },
    scrollIntoView: true,
  });
  view.focus();
}
