// The tree as a list, for screen readers and phones: one row for each sequent, and an indent only
// where the proof branches.
import { element } from "../dom";
import { phrase } from "../phrases";
import { type Sketch, patch, sketch } from "./patch";
import { type TreeNode, sketchSequent } from "./steps";

/** Deeper branches are drawn when they are unfolded. */
const LEVELS_AT_ONCE = 12;

/** A proof with more steps is shown as an outline, until the student uses the checkbox. */
const LONG_PROOF = 12;
let isOutline: boolean | undefined;

export class TreeList {
  private readonly outline = element("input", { type: "checkbox" });
  private readonly rows = element("div", {});
  /** The paths of the deep branches that the student has unfolded. */
  private readonly unfolded = new Set<string>();
  private root: TreeNode | undefined;

  readonly dom = element(
    "div",
    { class: "mc-tree-list" },
    element("label", {}, this.outline, " ", phrase("Outline: no Ext, and heads only")),
    this.rows,
  );

  constructor() {
    this.outline.addEventListener("change", () => {
      isOutline = this.outline.checked;
      this.dom.classList.toggle("mc-outline", isOutline);
    });
    const unfold = ({ target }: Event) => {
      const path = (target as HTMLElement).dataset.deep;
      if (path === undefined || !this.root) return;
      this.unfolded.add(path);
      this.drawRows(this.root);
    };
    this.rows.addEventListener("toggle", unfold, true);
  }

  draw(root: TreeNode, steps: number): void {
    this.root = root;
    this.outline.checked = isOutline ?? steps > LONG_PROOF;
    this.dom.classList.toggle("mc-outline", this.outline.checked);
    this.drawRows(root);
  }

  private drawRows(root: TreeNode): void {
    patch(this.rows, { ...sketch("div", {}), children: this.chain(root, "") });
  }

  /** The rows from `start` upwards. `path` has a 0 or a 1 for each branching on the way to it. */
  private chain(start: TreeNode, path: string): Sketch[] {
    const rows = [row(start)];
    let { premises } = start;
    for (; premises.length === 1 && premises[0]; { premises } = premises[0])
      rows.push(row(premises[0]));
    return [...rows, ...premises.map((premise, side) => this.branch(premise, path + String(side)))];
  }

  private branch(start: TreeNode, path: string): Sketch {
    const summary = sketch(
      "summary",
      {},
      path.endsWith("0") ? phrase("First branch") : phrase("Second branch"),
    );
    if (path.length % LEVELS_AT_ONCE === 0 && !this.unfolded.has(path))
      return sketch("details", { class: "mc-branch", "data-deep": path }, summary);
    const rows = { ...sketch("div", {}), children: this.chain(start, path) };
    return sketch("details", { class: "mc-branch", open: "" }, summary, rows);
  }
}

function row({ sequent, kind, rule, step }: TreeNode): Sketch {
  const labels = {
    closed: `✓ ${rule}`,
    wrong: `✗ ${rule}`,
    open: `… ${phrase("open")}`,
    repeated: phrase("as above"),
  };
  const label = kind === "rule" || kind === "structural" ? rule : labels[kind];
  const attributes = { class: `mc-node mc-node-${kind}`, "data-step": String(step) };
  return sketch("div", attributes, sketchSequent(sequent), sketch("b", {}, label));
}
