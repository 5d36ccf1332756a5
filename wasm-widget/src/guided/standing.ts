// The mark on an open branch: provable, a dead end with its countermodel, or unknown.
import type { EditorView } from "@codemirror/view";
import { replacing } from "../blocks/saving";
import type { Lost, Model, Proof, Span, Standing } from "../checker/types";
import { type Child, button, element, fill } from "../dom";
import { goTo, replaceText } from "../editor/editor";
import { drawModel, drawReasons } from "../pane/model";
import { phrase } from "../phrases";

function title(kind: Standing["kind"]): string {
  return {
    provable: `✓ ${phrase("Provable")}`,
    "dead-end": `✗ ${phrase("Dead end")}`,
    unknown: `? ${phrase("Unknown: the search gave up")}`,
  }[kind];
}

export function drawStanding(
  mark: HTMLElement,
  standing: Standing,
  proof: Proof,
  view: EditorView,
): void {
  mark.dataset.standing = standing.kind;
  fill(
    mark,
    element("strong", {}, title(standing.kind)),
    ...(standing.kind === "dead-end"
      ? explanation(standing.model, standing.lost, proof, view)
      : []),
  );
}

function explanation(model: Model, lost: Lost, proof: Proof, view: EditorView): Child[] {
  const step = lost.at === "step" ? proof.steps[lost.step] : undefined;
  const cause = step
    ? phrase("It was lost at the {rule} in line {number}.", {
        rule: step.rule,
        number: view.state.doc.lineAt(step.from).number,
      })
    : lost.at === "goal" && phrase("The goal itself is not valid.");
  return [
    cause && element("p", {}, cause),
    step && waysBack(view, { from: step.from, to: proof.to }),
    element("p", {}, phrase("Every formula of the branch is false in this countermodel:")),
    drawModel(model),
    element("details", {}, element("summary", {}, phrase("Why")), drawReasons(model)),
  ];
}

/** `lost` runs from the step that lost the branch to the end of the proof. */
function waysBack(view: EditorView, lost: Span): HTMLElement {
  const goBack = () => {
    const { state } = view;
    const kept = state.sliceDoc(0, lost.from) + state.sliceDoc(lost.to);
    replaceText(view, kept, replacing.of("replaced"));
    goTo(view, lost);
  };
  return element(
    "p",
    {},
    button(phrase("Show that step"), () => goTo(view, lost)),
    " ",
    button(phrase("Go back to before it"), goBack),
  );
}
