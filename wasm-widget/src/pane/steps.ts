// The steps in logical operators, with their terms filled in.
import type { Step } from "../checker/types";
import { element } from "../dom";

export function ruleText(rule: string, term: string | undefined): string {
  return term ? `${rule}[${term}]` : rule;
}

export function drawSteps(steps: Step[]): HTMLElement {
  const list = element("ol", { class: "mc-steps" });
  for (const step of steps) {
    const rule = ruleText(step.rule, step.term) + (step.status === "wrong" ? "  ✗" : "");
    const listed = step.sequents
      .map((sequent) => sequent.formulas.map((formula) => `\n  ${formula}`).join(""))
      .join("\n+");
    list.append(element("li", { class: `mc-step-${step.status}` }, element("b", {}, rule), listed));
  }
  return list;
}
