// Tracks which step the student is in the middle of typing. That ends when the cursor leaves the
// step, or after a pause.
import { type EditorState, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Extent } from "../checker/types";
import { assessment, hasProofs, task } from "./assessment";

const PAUSE_MS = 2000;

const pause = StateEffect.define();

/** A pasted formula is part of typing a step. Pasted steps are finished work, and get their verdict. */
function isTyping(edit: Transaction): boolean {
  if (!["input", "delete", "move", "undo", "redo"].some((event) => edit.isUserEvent(event)))
    return false;
  if (!edit.isUserEvent("input.paste") && !edit.isUserEvent("input.drop")) return true;
  if (!hasProofs(edit.state)) return false;
  const names = new Set(edit.state.facet(task).checker.rules.flatMap((rule) => rule.names));
  const pasted: string[] = [];
  edit.changes.iterChanges((_, __, ___, ____, inserted) => pasted.push(inserted.toString()));
  return !pasted
    .join(" ")
    .split(/\W+/)
    .some((word) => names.has(word));
}

/** A model is typed a line at a time, and a formula all at once. */
function extentAt(state: EditorState, cursor: number): Extent | null {
  const { text, view } = state.field(assessment);
  if (view.kind === "proofs") return state.facet(task).checker.attempt("extent", { text, cursor });
  const { from, to } =
    view.kind === "model" ? state.doc.lineAt(cursor) : { from: 0, to: text.length };
  return { from, to, echoTo: to };
}

export const typing = StateField.define<Extent | null>({
  create: () => null,
  update(extent, transaction) {
    const cursor = transaction.newSelection.main.head;
    if (transaction.docChanged) {
      if (!isTyping(transaction)) return null;
      return extentAt(transaction.state, cursor);
    }
    const hasLeft = extent && (cursor < extent.from || cursor > extent.to);
    return hasLeft || transaction.effects.some((effect) => effect.is(pause)) ? null : extent;
  },
});

export const pauses = ViewPlugin.define((view) => {
  let timer: number | undefined;
  return {
    update({ state, docChanged }: ViewUpdate) {
      if (!docChanged && state.field(typing)) return;
      clearTimeout(timer);
      if (state.field(typing))
        timer = setTimeout(() => view.dispatch({ effects: pause.of(null) }), PAUSE_MS);
    },
    destroy: () => clearTimeout(timer),
  };
});
