// The sequents before and after the step at the cursor, and the open branches. Where those are the
// same, they are shown once.
import type { Proof, Sequent } from "../checker/types";
import { element, fill } from "../dom";
import { phrase } from "../phrases";
import { type Sketch, patch, sketch } from "./patch";
import { listedBefore, rightSteps, sketchSequent } from "./steps";

const MOST_BRANCHES = 30;

function remainder({ length }: Sequent[]): string {
  return length > MOST_BRANCHES
    ? phrase("and {count} more", { count: length - MOST_BRANCHES })
    : "";
}

function sketchList(sequents: Sequent[]): Sketch {
  const items = sequents.slice(0, MOST_BRANCHES).map((it) => sketch("li", {}, sketchSequent(it)));
  return sketch("ol", {}, ...items);
}

function list(title: string, sequents: Sequent[], ifEmpty: string): Sketch[] {
  return [
    sketch("p", { class: "mc-heading" }, title),
    sketchList(sequents),
    sketch("p", { class: "mc-muted" }, sequents.length ? remainder(sequents) : ifEmpty),
  ];
}

export class SequentsView {
  private readonly title = element("p", { class: "mc-step-title" });
  private readonly before = element("div", { class: "mc-before" });
  private readonly after = element("div", { class: "mc-after" });
  private readonly openTitle = element("p", { class: "mc-heading" });
  private readonly openList = element("div", {});
  private readonly branches = element(
    "div",
    { class: "mc-branches" },
    this.openTitle,
    this.openList,
  );
  readonly dom = element(
    "div",
    { class: "mc-cursor" },
    this.title,
    this.before,
    this.after,
    this.branches,
  );

  drawOpen({ open }: Proof): void {
    this.branches.hidden = !open.length;
    patch(this.openList, sketchList(open), remainder(open));
  }

  /** Like `drawOpen`, but makes new list items and returns them, for guided help to decorate. */
  freshOpen({ open }: Proof): HTMLElement[] {
    const items = open.slice(0, MOST_BRANCHES).map((sequent) => {
      const item = element("li", {});
      patch(item, sketchSequent(sequent));
      return item;
    });
    this.branches.hidden = !items.length;
    fill(this.openList, element("ol", {}, ...items), remainder(open));
    return items;
  }

  drawStep(proof: Proof, number: number): void {
    const step = proof.steps[number];
    const right = rightSteps(proof);
    const isOpenBefore = step !== undefined && number === right && proof.open.length > 0;
    const isOpenAfter = step !== undefined && number === right - 1 && proof.open.length > 0;
    const rule = step && sketch("b", {}, step.title);
    patch(this.title, rule && `${phrase("Step {number}", { number: number + 1 })} `, rule);
    patch(
      this.before,
      ...(step && !isOpenBefore ? list(phrase("Before"), listedBefore(proof, number), "") : []),
    );
    const nothing =
      step?.status === "right" ? phrase("Nothing is open.") : phrase("Nothing is listed yet.");
    patch(
      this.after,
      ...(step && !isOpenAfter ? list(phrase("After"), step.sequents, nothing) : []),
    );
    this.after.classList.toggle("mc-last", isOpenBefore);
    let title =
      proof.verdict === "wrong" ? phrase("Open before the error") : phrase("Open branches");
    if (isOpenBefore) title = phrase("Before: open branches");
    else if (isOpenAfter) title = phrase("After: open branches");
    patch(this.openTitle, title);
  }
}
