// Goes through a worked proof one step at a time, and says what each step does.
import type { Proof, Span, Step } from "../checker/types";
import { type Child, around, button, element, fill } from "../dom";
import { listedBefore } from "../pane/steps";
import { counted, phrase } from "../phrases";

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
      words: [phrase("This text has no step that can be read.")],
    };
    const [first, last] = [lineOf(stop.from), lineOf(stop.to)];
    for (const [number, line] of lines.entries()) {
      line.classList.toggle("mc-current", number >= first && number <= last);
      line.classList.toggle("mc-later", number > last);
    }
    // `disabled` would take a button out of the tab order, and the focus with it.
    back.setAttribute("aria-disabled", String(current === 0));
    forth.setAttribute("aria-disabled", String(current >= stops.length - 1));
    fill(caption, ...stop.words);
    requestAnimationFrame(() => lines[last]?.scrollIntoView({ block: "nearest" }));
  }

  const [back, forth] = [
    button(`← ${phrase("Back")}`, () => move(-1)),
    button(`${phrase("Next")} →`, () => move(1)),
  ];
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
    const heads = step.sources.map((source) => before[source]?.formulas[0] ?? "");
    const rule = element("b", {}, step.title);
    return {
      ...step,
      words: [
        phrase("Step {number} of {count}:", { number: number + 1, count: proof.steps.length }),
        " ",
        rule,
        " ",
        ...effect(step, heads),
      ],
    };
  };
  return [
    { ...proof.goal, words: around(phrase("The goal is {formula}."), formula(proof.goal.usual)) },
    ...proof.steps.map(stop),
  ];
}

function effect({ sequents, status, rule }: Step, heads: string[]): Child[] {
  if (status !== "right")
    return [status === "wrong" ? phrase("is wrong here.") : phrase("has nothing after it yet.")];
  const open = sequents.length
    ? counted(sequents.length, "{count} branch is open.", "{count} branches are open.")
    : phrase("Nothing is open.");
  const [count, head] = [heads.length, heads[0]];
  if (rule === "Basic")
    return [counted(count, "closes {count} branch.", "closes {count} branches."), " ", open];
  if (rule.startsWith("Ext") || !head)
    return [
      counted(count, "rearranges {count} branch.", "rearranges {count} branches."),
      " ",
      open,
    ];
  const words = counted(
    count,
    "takes apart {formula}.",
    "takes apart {formula}, and works on {count} branches in all.",
  );
  return [...around(words, formula(head)), " ", open];
}

function formula(text: string): HTMLElement {
  return element("span", { class: "mc-statement" }, text);
}
