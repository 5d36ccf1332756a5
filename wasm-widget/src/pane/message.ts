// Verdicts and diagnostics in words. A verdict always has a sign and a word, never a colour alone.
import type { Diagnostic, Proof, Verdict } from "../checker/types";
import { type Child, counted, element, prose } from "../dom";

export const VERDICTS: Record<Verdict, { sign: string; word: string }> = {
  proved: { sign: "✓", word: "Proved" },
  unfinished: { sign: "…", word: "Unfinished" },
  wrong: { sign: "✗", word: "Wrong" },
};

export function sign(verdict: Verdict): HTMLElement {
  return element(
    "span",
    { class: `mc-sign mc-is-${verdict}`, "aria-hidden": "true" },
    VERDICTS[verdict].sign,
  );
}

/** What follows the verdict's word. */
export function detail(proof: Proof): string {
  if (proof.verdict === "proved")
    return proof.isDrawn ? `in ${counted(proof.steps.length, "step")}` : "";
  if (proof.verdict === "wrong" || !proof.isDrawn) return "";
  return `${counted(proof.open.length, "branch", "branches")} open`;
}

/** Rules start with a capital already, and code must keep its case. */
export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith("?") ? "" : ".");
}

export function messageParts(diagnostic: Diagnostic, labels: Child[] = []): Child[] {
  return [
    element("p", { class: "mc-what" }, ...prose(sentence(diagnostic.message))),
    ...labels,
    diagnostic.help && element("p", { class: "mc-help" }, ...prose(sentence(diagnostic.help))),
  ];
}
