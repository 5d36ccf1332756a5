// One error or warning in the pane, with links to its places.
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Span } from "../checker/types";
import { type Child, button, element, prose } from "../dom";
import { goTo } from "../editor/editor";
import { isError } from "../editor/shown";
import { phrase } from "../phrases";
import { messageParts } from "./message";

const MOST_WARNINGS = 2;

/** The first error, or else the first warnings. */
export function foremost(diagnostics: Diagnostic[]): Diagnostic[] {
  const error = diagnostics.find(isError);
  return error ? [error] : diagnostics.slice(0, MOST_WARNINGS);
}

export function drawDiagnostic(
  view: EditorView,
  diagnostic: Diagnostic,
  addition: Child,
): HTMLElement {
  const lineLink = (span: Span) => {
    const { number } = view.state.doc.lineAt(span.from);
    return button(phrase("line {number}", { number }), () => goTo(view, span), {
      class: "mc-link",
    });
  };
  const { code, severity } = diagnostic;
  const labels = diagnostic.labels
    .toSorted((a, b) => a.from - b.from)
    .map((label) =>
      element("p", { class: "mc-place" }, lineLink(label), " ", ...prose(label.text)),
    );
  const kind = severity === "error" ? phrase("Error at") : phrase("Warning at");
  return element(
    "div",
    { class: `mc-diagnostic mc-${severity}`, "data-code": code },
    element("p", { class: "mc-kind" }, kind, " ", lineLink(diagnostic), element("span", {}, code)),
    ...messageParts(diagnostic, labels),
    addition,
  );
}
