// Tracks which step the student is in the middle of typing. That ends when the cursor leaves the
// step, or after a pause, unless the step is right so far and only incomplete.
import { type EditorState, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { proofsOf } from "../checker/checker";
import type { Extent } from "../checker/types";
import { assessment, hasProofs, task } from "./assessment";

const PAUSE_MS = 2000;

export const pause = StateEffect.define();

export interface Typing extends Extent {
  /** Where the student last typed. */
  cursor: number;
  /** The student has paused in a step that is right so far. */
  isIncomplete: boolean;
}

/** An error at the very end of the text belongs to the last step. */
export function covers({ from, echoTo }: Extent, position: number, length: number): boolean {
  return position >= from && (position < echoTo || echoTo === length);
}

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
  if (view.kind === "prose") return null;
  if (view.kind === "proofs") return state.facet(task).checker.attempt("extent", { text, cursor });
  const { from, to } =
    view.kind === "model" ? state.doc.lineAt(cursor) : { from: 0, to: text.length };
  return { from, to, echoTo: to };
}

/** Goes on holding back the step's errors only if more typing at `cursor` can mend them. */
function paused(state: EditorState, extent: Extent, cursor: number): Typing | null {
  const [whole, { checker, question }] = [state.field(assessment), state.facet(task)];
  const { text } = whole;
  const hasError = [whole, ...proofsOf(whole)]
    .flatMap(({ diagnostics }) => diagnostics)
    .some(
      ({ severity, from }) =>
        severity === "error" && (!hasProofs(state) || covers(extent, from, text.length)),
    );
  const isIncomplete = hasError && checker.attempt("incomplete", { text, cursor, question });
  return isIncomplete ? { ...extent, cursor, isIncomplete } : null;
}

/** The student has moved the cursor into a step, and may go on typing at its end. */
function returned(state: EditorState, cursor: number): Typing | null {
  const extent = extentAt(state, cursor);
  if (!extent) return null;
  const isAtEnd = /^[\s)\]}]*$/.test(state.sliceDoc(cursor, extent.to));
  return isAtEnd || hasProofs(state) ? paused(state, extent, isAtEnd ? cursor : extent.to) : null;
}

export const typing = StateField.define<Typing | null>({
  create: () => null,
  update(before, transaction) {
    const { state, effects, selection } = transaction;
    const cursor = transaction.newSelection.main.head;
    if (transaction.docChanged) {
      const extent = isTyping(transaction) ? extentAt(state, cursor) : null;
      return extent && { ...extent, cursor, isIncomplete: false };
    }
    if (effects.some((effect) => effect.is(pause)))
      return before && paused(state, before, before.cursor);
    const isInside = before && cursor >= before.from && cursor <= before.to;
    if (!selection || (isInside && (hasProofs(state) || !before.isIncomplete))) return before;
    return transaction.isUserEvent("select") ? returned(state, cursor) : null;
  },
});

export const pauses = ViewPlugin.define((view) => {
  let timer: number | undefined;
  return {
    update({ state, docChanged }: ViewUpdate) {
      if (!docChanged && state.field(typing)) return;
      clearTimeout(timer);
      if (state.field(typing)?.isIncomplete === false)
        timer = setTimeout(() => view.dispatch({ effects: pause.of(null) }), PAUSE_MS);
    },
    destroy: () => clearTimeout(timer),
  };
});
