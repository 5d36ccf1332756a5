// The buttons that copy a proof for Isabelle or LaTeX. The text is made at the click, so it is never
// that of an older proof.
import { loadChecker } from "../checker/checker";
import type { Question } from "../checker/types";
import { type Say, element, reportingButton } from "../dom";
import { phrase } from "../phrases";
import { chosenNaming, withNamingSwitch } from "./naming";

/** If the browser refuses the clipboard, shows the text selected in a box labelled `title`. */
async function copy(
  text: string,
  title: string,
  done: string,
  remark: string,
  say: Say,
): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(`✓ ${done}${remark}`);
  } catch {
    const area = element("textarea", { readonly: true, rows: 8, "aria-label": title }, text);
    say(
      phrase("The browser did not allow copying. The text is selected below: press Ctrl+C.") +
        remark,
      area,
    );
    area.focus();
    area.select();
  }
}

export function copyButton(source: () => string, question: Question | null, say: Say): HTMLElement {
  const action = async () => {
    const [checker, proof] = [await loadChecker(), source()];
    const text = checker.call("isabelle", {
      text: proof,
      naming: chosenNaming(),
      takenNames: checker.takenNames,
    });
    if (text === null) {
      say(phrase("Nothing was copied. Mend the syntax error first."));
      return;
    }
    const isProved = checker.assess(proof, question).verdict === "proved";
    const remark = isProved ? "" : ` ${phrase("It is not proved yet, so it will not count.")}`;
    const sayIfCurrent: Say = (...words) => {
      if (source() === proof) say(...words);
    };
    await copy(text, phrase("Isabelle text"), phrase("Copied for Isabelle."), remark, sayIfCurrent);
  };
  return withNamingSwitch(reportingButton(phrase("Copy for Isabelle"), action, say), say);
}

export function latexButton(proof: () => string, say: Say): HTMLButtonElement {
  const action = async () => {
    const text = (await loadChecker()).call("latex", { text: proof() });
    if (text === null)
      say(phrase("Nothing was copied. The proof has a syntax error, or its tree is too large."));
    else
      await copy(
        text,
        phrase("LaTeX text"),
        phrase("Copied as LaTeX, for the package bussproofs."),
        "",
        say,
      );
  };
  return reportingButton(phrase("Copy as LaTeX"), action, say);
}
