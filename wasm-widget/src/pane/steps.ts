// The steps in logical operators, with their terms filled in.
import type { Step } from "../checker/types";
import { element } from "../dom";

export function ruleText(rule: string, term: string | undefined): string {
  return term ? `${rule}[${term}]` : rule;
}

/** Redraws only the steps that changed, so that typing in a long proof stays quick. */
export function drawSteps(list: HTMLElement, steps: Step[]): void {
  for (const [number, step] of steps.entries()) {
    const rule = ruleText(step.rule, step.term) + (step.status === "wrong" ? "  ✗" : "");
    const listed = step.sequents
      .map((sequent) => sequent.formulas.map((formula) => `\n  ${formula}`).join(""))
      .join("\n+");
    const old = list.children[number];
    if (old?.textContent === rule + listed) continue;
    const item = element("li", { class: `mc-step-${step.status}` }, element("b", {}, rule), listed);
    if (old) old.replaceWith(item);
    else list.append(item);
  }
  while (list.children.length > steps.length) list.lastElementChild?.remove();
}
