// Offers to turn Isabelle text that has come into an editor back into MiniCalc.
import type { EditorView } from "@codemirror/view";
import type { Span } from "../checker/types";
import { type Say, button } from "../dom";
import { assessment, hasProofs, task } from "../editor/assessment";
import { applyEdit } from "../editor/editor";
import { isUntouched } from "../page";
import { counted, phrase } from "../phrases";

export function offerConversion(
  view: EditorView,
  { from, to }: Span,
  stub: string,
  say: Say,
): void {
  const [{ checker, question }, { text }] = [view.state.facet(task), view.state.field(assessment)];
  const isIsabelle = hasProofs(view.state) && /⊩|\\<tturnstile>/.test(text.slice(from, to));
  const lemmas = isIsabelle ? checker.attempt("lemmas", { text: text.slice(from, to) }) : null;
  if (!lemmas?.source) return;
  // The lemmas bring their own goals, so a stub around them would be in the way.
  const rest = text.slice(0, from) + text.slice(to);
  const span = question && isUntouched(rest, stub) ? { from: 0, to: text.length } : { from, to };
  const convert = () => {
    applyEdit(view, { ...span, insert: lemmas.source });
    const unread = counted(
      lemmas.unread,
      "{count} lemma could not be read whole. Undo brings the Isabelle text back.",
      "{count} lemmas could not be read whole. Undo brings the Isabelle text back.",
    );
    say(lemmas.unread > 0 && unread);
    view.focus();
  };
  say(
    phrase("This looks like Isabelle text."),
    " ",
    button(phrase("Turn it into MiniCalc"), convert),
  );
}
