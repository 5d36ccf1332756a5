// Steps and sequents in logical operators, with their terms filled in.
import type { Inference, Proof, Sequent, Step } from "../checker/types";
import { type Sketch, sketch } from "./patch";

/** The sequents as written before a step: at first, the goal. */
export function listedBefore(proof: Proof, step: number): Sequent[] {
  return (step ? proof.steps[step - 1]?.sequents : proof.goal && [proof.goal]) ?? [];
}

export interface TreeNode extends Pick<Inference, "kind" | "rule"> {
  sequent: Sequent;
  /** The step that works on the sequent, or that lists it if it is open. It is -1 for the goal. */
  step: number;
  premises: TreeNode[];
}

/** Links up the checker's tree, which comes as a flat list so that its depth does not matter. */
export function treeOf(proof: Proof): TreeNode | undefined {
  const stack: TreeNode[] = [];
  for (const { step, position, kind: found, rule, premises: count } of proof.tree) {
    // A wrong step that is still being typed has been made pending, and leaves its branch open.
    const kind = found === "wrong" && proof.steps[step]?.status !== "wrong" ? "open" : found;
    const sequent = listedBefore(proof, step)[position] as Sequent;
    const premises = stack.splice(stack.length - count);
    stack.push({ sequent, kind, rule, step: kind === "open" ? step - 1 : step, premises });
  }
  return stack[0];
}

/** How many steps from the start are right. */
export function rightSteps({ steps }: Proof): number {
  const first = steps.findIndex(({ status }) => status !== "right");
  return first < 0 ? steps.length : first;
}

export function sketchSequent({ formulas }: Sequent): Sketch {
  const parts = formulas.flatMap((formula) => [sketch("span", {}, formula), " "]);
  return { ...sketch("span", { class: "mc-sequent" }), children: parts };
}

/** `current` is the step that has the cursor. */
export function sketchSteps(steps: Step[], current: number): Sketch {
  const item = (step: Step, number: number) => {
    const rule = step.title + (step.status === "wrong" ? "  ✗" : "");
    const listed = step.sequents
      .map((sequent) => `\n  ${sequent.formulas.join("\n  ")}`)
      .join("\n+");
    const attributes = {
      class: `mc-step-${step.status}`,
      "data-step": String(number),
      "aria-current": number === current ? "step" : undefined,
    };
    return sketch("li", attributes, sketch("b", {}, rule), listed);
  };
  return { ...sketch("ol", { class: "mc-steps" }), children: steps.map(item) };
}
