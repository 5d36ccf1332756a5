// Verdicts and diagnostics in words. A verdict always has a sign and a word, never a colour alone.
import type { Assessment, Diagnostic, Verdict } from "../checker/types";
import { type Child, element, prose } from "../dom";
import { phrase } from "../phrases";
import { type Sketch, make, sketch } from "./patch";

export function verdictWord(verdict: Verdict): string {
  return { proved: phrase("Proved"), unfinished: phrase("Unfinished"), wrong: phrase("Wrong") }[
    verdict
  ];
}

/** Like `verdictWord`, but only proofs are called proved. */
export function outcomeWord({ outcome, verdict, view }: Assessment): string {
  if (view.kind === "prose") return phrase("Answered");
  if (outcome === "agrees-with-tests") return phrase("Agrees on all test models");
  return outcome === "right" && view.kind !== "proofs" ? phrase("Right") : verdictWord(verdict);
}

export function signSketch(verdict: Verdict): Sketch {
  const attributes = { class: `mc-sign mc-is-${verdict}`, "aria-hidden": "true" };
  return sketch("span", attributes, { proved: "✓", unfinished: "…", wrong: "✗" }[verdict]);
}

export const sign = (verdict: Verdict) => make(signSketch(verdict));

/** The outcome as a sign and a word. Prose has no verdict until a person marks it, and so no sign. */
export function signedOutcome(found: Assessment): Child[] {
  return [found.view.kind !== "prose" && sign(found.verdict), " ", outcomeWord(found)];
}

/** Makes a message a sentence. One that starts with code starts with a backtick, so keeps its case. */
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
