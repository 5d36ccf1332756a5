// The checker's view of the text, as part of the editor's state. It is made in the same transaction
// as the edit, so nothing can show the verdict of an older text.
import { Facet, StateField, type EditorState } from "@codemirror/state";
import type { Checker } from "../checker/checker";
import type { Analysis, Question } from "../checker/types";

export interface Task extends Question {
  checker: Checker;
}

export const task = Facet.define<Task, Task>({ combine: (tasks) => tasks[0] as Task });

function analyse(state: EditorState): Analysis & { text: string } {
  const [asked, text] = [state.facet(task), state.doc.toString()];
  return { ...asked.checker.check(text, asked), text };
}

export const analysis = StateField.define({
  create: analyse,
  update: (value, transaction) => (transaction.docChanged ? analyse(transaction.state) : value),
});
