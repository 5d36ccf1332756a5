// A proof's tree, drawn and as a list, with the controls that go with it.
import type { Proof } from "../checker/types";
import { type Child, element } from "../dom";
import { phrase } from "../phrases";
import { sketchInferences } from "./inferences";
import { patch } from "./patch";
import { treeOf } from "./steps";
import { TreeList } from "./tree-list";

/** A proof with more steps is folded, unless the student ticks "Whole tree". */
const LONG_PROOF = 14;

/** The pixels to keep visible to the right of a sequent, for its rule's name. */
const ROOM_FOR_RULE = 50;

export class TreeView {
  readonly dom: HTMLElement;

  private readonly figure = element("div", {
    class: "mc-proof-tree",
    "aria-hidden": "true",
    tabindex: -1,
  });
  private readonly list = new TreeList();
  private readonly whole = element("input", { type: "checkbox" });
  private readonly choice = element("label", {}, this.whole, " ", phrase("Whole tree"));
  private drawn: { proof: Proof; step: number } | undefined;

  /** `goTo` is called with the step of a clicked node. Without it, a click unfolds the tree there. */
  constructor(tool: Child, goTo?: (step: number) => void) {
    const tools = element("div", { class: "mc-tree-tools" }, this.choice, tool);
    this.dom = element("div", { class: "mc-tree" }, this.figure, this.list.dom, tools);
    this.whole.addEventListener(
      "change",
      () => this.drawn && this.draw(this.drawn.proof, this.drawn.step),
    );
    this.dom.addEventListener("click", ({ target }) => {
      const step = (target as Element).closest<HTMLElement>("[data-step]")?.dataset.step;
      if (step === undefined || !this.drawn) return;
      if (goTo) goTo(Number(step));
      else this.draw(this.drawn.proof, Number(step));
    });
  }

  /** `skipsList` saves redrawing the list while it is hidden and a step is being typed. */
  draw(proof: Proof, step: number, skipsList = false): this {
    const [root, isLong] = [treeOf(proof), proof.steps.length > LONG_PROOF];
    const hasMoved = step !== this.drawn?.step;
    this.drawn = { proof, step };
    this.choice.hidden = !isLong;
    patch(this.figure, root && sketchInferences(root, step, !isLong || this.whole.checked));
    if (root && !skipsList) this.list.draw(root, proof.steps.length);
    if (hasMoved) requestAnimationFrame(() => this.centre());
    return this;
  }

  private centre(): void {
    const node =
      this.figure.querySelector("[aria-current]") ?? this.figure.querySelector(".mc-derivation");
    if (!node) return;
    const [box, frame] = [node.getBoundingClientRect(), this.figure.getBoundingClientRect()];
    const right = box.right + ROOM_FOR_RULE;
    if (box.left < frame.left || right > frame.right)
      this.figure.scrollLeft += (box.left + right - frame.left - frame.right) / 2;
  }
}
