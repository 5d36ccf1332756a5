// Goes through a worked proof one step at a time, and says what each step does.
import type { Proof, Span, Step } from "../checker/types";
import { type Child, button, counted, element, fill } from "../dom";
import { listedBefore, ruleText } from "../pane/steps";

interface Stop extends Span {
  words: Child[];
}

export function stepper(source: string, lines: HTMLElement[], proofs: Proof[]): HTMLElement {
  const stops = proofs.flatMap(stopsOf);
  const lineOf = (position: number) => source.slice(0, position).split("\n").length - 1;
  const caption = element("p", { role: "status" });
  let current = 0;

  function move(by: number): void {
    current = Math.max(0, Math.min(stops.length - 1, current + by));
    const stop = stops[current] ?? {
      from: 0,
      to: source.length,
      words: ["This text has no step that can be read."],
    };
    const [first, last] = [lineOf(stop.from), lineOf(stop.to)];
    for (const [number, line] of lines.entries()) {
      line.classList.toggle("mc-current", number >= first && number <= last);
      line.classList.toggle("mc-later", number > last);
    }
    // They stay in the order of focus at either end.
    back.setAttribute("aria-disabled", String(current === 0));
    forth.setAttribute("aria-disabled", String(current >= stops.length - 1));
    fill(caption, ...stop.words);
    requestAnimationFrame(() => lines[last]?.scrollIntoView({ block: "nearest" }));
  }

  const [back, forth] = [button("← Back", () => move(-1)), button("Next →", () => move(1))];
  const controls = element("div", { class: "mc-stepper" }, back, forth, caption);
  controls.addEventListener("keydown", (event) => {
    if (event.key === "ArrowLeft" || event.key === "ArrowRight")
      move(event.key === "ArrowLeft" ? -1 : 1);
  });
  move(0);
  return controls;
}

function stopsOf(proof: Proof): Stop[] {
  if (!proof.goal) return [];
  const stop = (step: Step, number: number): Stop => {
    const before = listedBefore(proof, number);
    const heads = step.links
      .filter((link) => link.byRule)
      .map((link) => before[link.source]?.formulas[0] ?? "");
    const rule = element("b", {}, ruleText(step.rule, step.term));
    return {
      ...step,
      words: [`Step ${number + 1} of ${proof.steps.length}: `, rule, ...effect(step, heads)],
    };
  };
  return [
    { ...proof.goal, words: ["The goal is ", formula(proof.goal.usual), "."] },
    ...proof.steps.map(stop),
  ];
}

function effect(step: Step, heads: string[]): Child[] {
  const branches = counted(heads.length, "branch", "branches");
  const open = step.sequents.length
    ? ` ${counted(step.sequents.length, "branch is", "branches are")} open.`
    : " Nothing is open.";
  if (step.status !== "right")
    return [step.status === "wrong" ? " is wrong here." : " has nothing after it yet."];
  if (step.rule === "Basic") return [` closes ${branches}.`, open];
  if (step.rule.startsWith("Ext") || !heads[0]) return [` rearranges ${branches}.`, open];
  return [
    " takes apart ",
    formula(heads[0]),
    heads.length > 1 ? `, and works on ${branches} in all.` : ".",
    open,
  ];
}

function formula(text: string): HTMLElement {
  return element("span", { class: "mc-statement" }, text);
}
