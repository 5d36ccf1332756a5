// Our own commands, which save typing and apply no rule.
import { isolateHistory } from "@codemirror/commands";
import { type ChangeSpec, StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { assessment, hasProofs, task } from "./assessment";

/** Says why nothing was copied. */
export const notCarried = StateEffect.define<"closed" | "finished" | "unread">();

/** Puts the cursor on an empty line after `position`, and makes one if the next is not empty. */
export function toNewLine(view: EditorView, position: number, changes: ChangeSpec = []): void {
  const { doc } = view.state.update({ changes }).state;
  const line = doc.lineAt(position);
  const next = line.number < doc.lines ? doc.line(line.number + 1) : undefined;
  const isAtEnd = !doc.sliceString(position, line.to).trim();
  const end = isAtEnd ? line.to : position;
  const blank = isAtEnd && next && !next.text.trim() ? next : undefined;
  view.dispatch(
    { changes, annotations: isolateHistory.of("full") },
    {
      changes: { from: end, to: blank?.to ?? end, insert: isAtEnd ? "\n" : "\n\n" },
      selection: { anchor: end + 1 },
      sequential: true,
      scrollIntoView: true,
    },
  );
}

/** Copies the open sequents under a bare rule. Elsewhere, moves to a new line for the next rule. */
export function carry(view: EditorView): boolean {
  const { state } = view;
  const request = { text: state.field(assessment).text, cursor: state.selection.main.head };
  const carried = hasProofs(state) && state.facet(task).checker.attempt("carry", request);
  if (!carried) return false;
  if (carried.kind === "copied") {
    const { edit } = carried;
    view.dispatch({
      changes: edit,
      selection: { anchor: edit.from + edit.insert.search(/\S/) },
      userEvent: "input.carry",
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  } else if (carried.kind === "listed") toNewLine(view, carried.end);
  else view.dispatch({ effects: notCarried.of(carried.kind) });
  return true;
}

/** Comments do not nest, so the delimiters of an inner one are broken with a space. */
const commented = (code: string) => `(* ${code.replaceAll("(*", "( *").replaceAll("*)", "* )")} *)`;

function uncommented(line: string): string | undefined {
  const inside = /^\(\* ?(.*?) ?\*\)$/.exec(line)?.[1];
  if (inside === undefined || inside.includes("*)")) return undefined;
  return inside.replaceAll("( *", "(*").replaceAll("* )", "*)");
}

/** Comments out each selected line, or uncomments them if all are comments. */
export function toggleComments(view: EditorView): boolean {
  const { doc, selection } = view.state;
  const { from, to, empty } = selection.main;
  const parts = [];
  for (
    let number = doc.lineAt(from).number;
    number <= doc.lineAt(empty ? to : to - 1).number;
    number++
  ) {
    const line = doc.line(number);
    const code = line.text.trim();
    const start = line.to - line.text.trimStart().length;
    if (code || empty) parts.push({ from: start, to: start + code.length, code });
  }
  const areComments = parts.every(({ code }) => uncommented(code) !== undefined);
  const changes = parts.map(({ code, ...span }) => ({
    ...span,
    insert: areComments ? uncommented(code) : commented(code),
  }));
  const isBlankLine = empty && !parts[0]?.code;
  const inside = isBlankLine ? { anchor: doc.lineAt(from).to + "(* ".length } : undefined;
  view.dispatch({ changes, selection: inside, userEvent: "input.comment" });
  return true;
}
