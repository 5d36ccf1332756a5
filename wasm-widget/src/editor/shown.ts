// The assessment as the student sees it: without the faults in the step that is being typed.
import { type EditorState, StateField } from "@codemirror/state";
import { NO_PROOF, proofsOf } from "../checker/checker";
import type { Assessment, Diagnostic, Proof, Span } from "../checker/types";
import { assessment, task } from "./assessment";
import { covers, typing } from "./typing";

export interface Shown extends Assessment {
  /** The only fault is in what is being typed. */
  isWriting: boolean;
}

export const isError = (diagnostic: Diagnostic) => diagnostic.severity === "error";

function calmed(proof: Proof, isHeld: (span: Span) => boolean): Proof {
  if (!proof.diagnostics.some(isHeld)) return proof;
  const diagnostics = proof.diagnostics.filter((it) => !isHeld(it));
  const isExcused = proof.verdict === "wrong" && !diagnostics.some(isError);
  const steps = proof.steps.map((step) =>
    step.status === "wrong" && (isExcused || isHeld(step))
      ? { ...step, status: "pending" as const }
      : step,
  );
  return { ...proof, diagnostics, steps, verdict: isExcused ? "unfinished" : proof.verdict };
}

/** For a model or a formula. A finding about the whole answer waits too, since a key may change it. */
function calmedAnswer(whole: Assessment, extent: Span): Shown {
  const diagnostics = whole.diagnostics.filter(
    ({ from, to }) => to < extent.from || from > extent.to,
  );
  if (whole.verdict !== "wrong" || diagnostics.some(isError))
    return { ...whole, diagnostics, isWriting: false };
  const view = whole.view.kind === "formula" ? { ...whole.view, model: null } : whole.view;
  return { ...whole, verdict: "unfinished", diagnostics, finding: null, view, isWriting: true };
}

function show(state: EditorState): Shown {
  const [whole, extent] = [state.field(assessment), state.field(typing)];
  if (!extent) return { ...whole, isWriting: false };
  if (whole.view.kind !== "proofs") return calmedAnswer(whole, extent);
  const isHeld = ({ from }: Span) => covers(extent, from, state.doc.length);
  const proofs = whole.view.proofs.map((proof) => calmed(proof, isHeld));
  const isWrong = ({ verdict, isBlank }: Proof) => verdict === "wrong" && !isBlank;
  const isWriting = whole.view.proofs.some(isWrong) && !proofs.some(isWrong);
  const isExcused =
    whole.verdict === "wrong" &&
    (state.facet(task).question ? !proofs.every(isWrong) : !proofs.some(isWrong));
  const verdict = isExcused ? "unfinished" : whole.verdict;
  return { ...whole, verdict, view: { kind: "proofs", proofs }, isWriting };
}

export const shown = StateField.define({
  create: show,
  update(value, { docChanged, startState, state }) {
    return docChanged || state.field(typing) !== startState.field(typing) ? show(state) : value;
  },
});

/** The proof that the cursor is in, or the last before it. */
export function currentProof(state: EditorState): Proof {
  const proofs = proofsOf(state.field(shown));
  return proofs.findLast(({ from }) => from <= state.selection.main.head) ?? proofs[0] ?? NO_PROOF;
}

/** The index of the current proof's step that the cursor is in or after, or -1 in the goal. */
export function currentStep(state: EditorState): number {
  return currentProof(state).steps.findLastIndex((step) => step.from <= state.selection.main.head);
}
