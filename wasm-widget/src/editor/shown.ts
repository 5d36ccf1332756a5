// What the student is shown of the analysis: all but the faults in the step that is being typed.
import { type EditorState, StateField } from "@codemirror/state";
import type { Analysis, Diagnostic, Proof, Span, Typed } from "../checker/types";
import { analysis, task } from "./analysis";
import { typing } from "./typing";

export interface Shown extends Analysis {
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

/** That the whole answer is wrong waits for a pause too, since the next key may change it. */
function calmedTyped(whole: Analysis, typed: Typed, extent: Span): Shown {
  const [answer] = whole.proofs;
  const diagnostics = answer.diagnostics.filter(
    ({ from, to }) => to < extent.from || from > extent.to,
  );
  const isWriting = whole.verdict === "wrong" && !diagnostics.some(isError);
  const verdict = isWriting ? "unfinished" : whole.verdict;
  const model = isWriting && typed.kind === "formula" ? undefined : typed.model;
  const finding = isWriting ? undefined : typed.finding;
  return {
    verdict,
    isWriting,
    proofs: [{ ...answer, diagnostics, verdict }],
    typed: { ...typed, model, finding },
  };
}

function show(state: EditorState): Shown {
  const [whole, extent] = [state.field(analysis), state.field(typing)];
  if (!extent) return { ...whole, isWriting: false };
  if (whole.typed) return calmedTyped(whole, whole.typed, extent);
  // An error at the very end of the text belongs to the last step.
  const end = extent.echoTo === state.doc.length ? Infinity : extent.echoTo;
  const isHeld = ({ from }: Span) => from >= extent.from && from < end;
  const proofs = whole.proofs.map((proof) => calmed(proof, isHeld)) as Analysis["proofs"];
  const isWrong = ({ verdict, isBlank }: Proof) => verdict === "wrong" && !isBlank;
  const isWriting = whole.proofs.some(isWrong) && !proofs.some(isWrong);
  const isExcused =
    whole.verdict === "wrong" &&
    (state.facet(task).goal ? !proofs.every(isWrong) : !proofs.some(isWrong));
  return { proofs, isWriting, verdict: isExcused ? "unfinished" : whole.verdict };
}

export const shown = StateField.define({
  create: show,
  update(value, { docChanged, startState, state }) {
    return docChanged || state.field(typing) !== startState.field(typing) ? show(state) : value;
  },
});

/** The proof that the cursor is in, or the last before it. */
export function currentProof(state: EditorState): Proof {
  const { proofs } = state.field(shown);
  return proofs.findLast((proof) => proof.from <= state.selection.main.head) ?? proofs[0];
}

/** The position of that proof's step that the cursor is in or after. It is -1 in the goal. */
export function currentStep(state: EditorState): number {
  return currentProof(state).steps.findLastIndex((step) => step.from <= state.selection.main.head);
}
