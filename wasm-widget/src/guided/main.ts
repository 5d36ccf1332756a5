// The script of a site with a guided block. Other sites get none of this folder's code.
import { type CompletionSource, autocompletion } from "@codemirror/autocomplete";
import type { Checker } from "../checker/checker";
import { start } from "../start";
import { Guide } from "./guide";

/** Completes a rule's name at the start of a line, once the word can no longer be a connective. */
function ruleNames({ rules }: Checker): CompletionSource {
  const options = rules.map((rule) => ({ label: rule.name, detail: rule.conclusion }));
  return (context) => {
    const line = context.state.doc.lineAt(context.pos);
    const [, indent, word] = /^(\s*)(\w*)$/.exec(line.text.slice(0, context.pos - line.from)) ?? [];
    if (indent === undefined || word === undefined) return null;
    const isUnclear =
      word.length < 2 ||
      ["Neg", "Imp", "Dis", "Con", "Exi", "Uni"].some((it) => it.startsWith(word));
    // A whole name needs no completing, and Enter after it must start a new line.
    if (!context.explicit && (isUnclear || options.some(({ label }) => label === word)))
      return null;
    const matching = options.filter(({ label }) =>
      label.toLowerCase().startsWith(word.toLowerCase()),
    );
    return { from: line.from, options: matching, filter: false };
  };
}

start({
  extension: (checker) => autocompletion({ override: [ruleNames(checker)], icons: false }),
  attach: (view, goals) => new Guide(view, goals),
});
