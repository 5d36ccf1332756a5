// Verdicts and diagnostics in words. A verdict always has a sign and a word, never a colour alone.
import type { Diagnostic, Verdict } from "../checker/types";
import { type Child, element, prose } from "../dom";
import { phrase } from "../phrases";
import { type Sketch, make, sketch } from "./patch";

/** `answer` is what an exercise takes, if that may be no proof. */
export function verdictWord(verdict: Verdict, answer?: string): string {
  if (verdict === "proved" && answer)
    return answer === "formula" ? phrase("Agrees on all test models") : phrase("Right");
  return { proved: phrase("Proved"), unfinished: phrase("Unfinished"), wrong: phrase("Wrong") }[
    verdict
  ];
}

export function signSketch(verdict: Verdict): Sketch {
  const attributes = { class: `mc-sign mc-is-${verdict}`, "aria-hidden": "true" };
  return sketch("span", attributes, { proved: "✓", unfinished: "…", wrong: "✗" }[verdict]);
}

export const sign = (verdict: Verdict) => make(signSketch(verdict));

/** Rules start with a capital already, and code must keep its case. */
export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith("?") ? "" : ".");
}

export function messageParts(diagnostic: Diagnostic, labels: Child[] = []): Child[] {
  const help = { class: "mc-help", "data-label": phrase("Help:") };
  return [
    element("p", { class: "mc-what" }, ...prose(sentence(diagnostic.message))),
    ...labels,
    diagnostic.help && element("p", help, ...prose(sentence(diagnostic.help))),
  ];
}
