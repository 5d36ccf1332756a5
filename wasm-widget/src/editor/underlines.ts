// Underlines errors and warnings, with their messages on hover.
import { type Diagnostic as Underline, setDiagnostics } from "@codemirror/lint";
import type { EditorState, TransactionSpec } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Diagnostic } from "../checker/types";
import { element } from "../dom";
import { messageParts } from "../pane/message";
import { isError, shown } from "./shown";

/** One slip makes the steps after it wrong too, so a proof shows only its first errors. */
const MOST_ERRORS = 2;

/** The diagnostics of each proof, or those of the whole model or formula. */
function groups(state: EditorState): Diagnostic[][] {
  const { view, diagnostics } = state.field(shown);
  if (view.kind !== "proofs") return [diagnostics];
  return view.proofs.filter((proof) => !proof.isBlank).map((proof) => proof.diagnostics);
}

function underlined(diagnostics: Diagnostic[]): Diagnostic[] {
  const errors = diagnostics.filter(isError);
  return errors.length ? errors.slice(0, MOST_ERRORS) : diagnostics;
}

export function underline(state: EditorState): TransactionSpec {
  const underlines = groups(state).flatMap(underlined);
  return setDiagnostics(
    state,
    underlines.map((it): Underline => {
      const renderMessage = () => element("div", { class: "mc-tip" }, ...messageParts(it));
      return {
        from: it.from,
        to: it.to,
        severity: it.severity,
        message: it.message,
        renderMessage,
      };
    }),
  );
}

/** Highlights the other spans that each proof's first error refers to. */
export const relatedPlaces = EditorView.decorations.compute([shown], (state) => {
  const firstErrors = groups(state).flatMap((diagnostics) => diagnostics.find(isError) ?? []);
  const labels = firstErrors.flatMap((error) =>
    error.labels.filter((label) => label.from < label.to && label.from !== error.from),
  );
  return Decoration.set(
    labels.map((label) => Decoration.mark({ class: "mc-related" }).range(label.from, label.to)),
    true,
  );
});
