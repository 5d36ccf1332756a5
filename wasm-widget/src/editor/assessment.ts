// The assessment of the text, as part of the editor's state. It is made in the same transaction as
// the edit, so nothing can show the verdict of an older text.
import { Facet, StateField, type EditorState } from "@codemirror/state";
import type { Checker } from "../checker/checker";
import type { Assessment, Question } from "../checker/types";

export interface Task {
  checker: Checker;
  question: Question | null;
}

export const task = Facet.define<Task, Task>({ combine: (tasks) => tasks[0] as Task });

function assess(state: EditorState): Assessment & { text: string } {
  const [{ checker, question }, text] = [state.facet(task), state.doc.toString()];
  return { ...checker.assess(text, question), text };
}

export const assessment = StateField.define({
  create: assess,
  update: (value, transaction) => (transaction.docChanged ? assess(transaction.state) : value),
});

/** Whether the text is read as proofs, and not as a model or a formula. */
export const hasProofs = (state: EditorState) => state.field(assessment).view.kind === "proofs";
