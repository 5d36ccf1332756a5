// The steps in logical operators, with their terms filled in.
import type { Proof, Sequent, Step } from "../checker/types";
import { element } from "../dom";

export function ruleText(rule: string, term: string | undefined): string {
  return term ? `${rule}[${term}]` : rule;
}

/** The sequents as written before a step: at first, the goal. */
export function listedBefore(proof: Proof, step: number): Sequent[] {
  return (step ? proof.steps[step - 1]?.sequents : proof.goal && [proof.goal]) ?? [];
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
