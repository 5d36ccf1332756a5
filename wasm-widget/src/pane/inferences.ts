// The tree as books draw it: premises side by side above a line, with the rule beside it. Of a large
// one, only the part around one step is drawn, and the rest is folded.
import { phrase } from "../phrases";
import { type Sketch, sketch } from "./patch";
import { type TreeNode, sketchSequent } from "./steps";

/** A folded tree shows this many inferences below the current step, and this many in all. */
const LINES_BELOW = 3;
const LINES = 7;

/** The height of the tallest tree that is drawn. Browsers limit how deeply elements nest. */
const MOST_LINES = 100;

/** The path from the root to the first node of `step`, or else of the nearest earlier step. */
function pathTo(root: TreeNode, step: number): TreeNode[] {
  const parents = new Map<TreeNode, TreeNode>();
  let found = root;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.step <= step && node.step > found.step) found = node;
    for (const premise of node.premises.toReversed()) {
      parents.set(premise, node);
      pending.push(premise);
    }
  }
  const path = [];
  for (let node: TreeNode | undefined = found; node; node = parents.get(node)) path.push(node);
  return path.reverse();
}

function fold({ step }: TreeNode): Sketch {
  return sketch(
    "span",
    { class: "mc-fold", "data-step": String(step), title: phrase("Show this part") },
    "⋮",
  );
}

function inference(node: TreeNode, lines: number, current: number): Sketch {
  const { kind, rule, premises, step } = node;
  const sequent = sketchSequent(node.sequent);
  const place = {
    "data-step": String(step),
    "aria-current": step === current ? "step" : undefined,
  };
  const leaf = (look: string, mark: Sketch) =>
    sketch("span", { class: `mc-infer-conclusion mc-leaf-${look}`, ...place }, mark, sequent);
  if (kind === "open") return leaf(kind, sketch("em", {}, phrase("open")));
  if (kind === "wrong") return leaf(kind, sketch("em", {}, `✗ ${rule}`));
  if (kind === "repeated") return leaf(kind, sketch("em", {}, phrase("as above")));
  if (!lines && premises.length) return leaf("folded", fold(node));
  return sketch(
    "span",
    { class: "mc-infer" },
    sketch(
      "span",
      { class: "mc-infer-premises" },
      ...premises.map((it) => inference(it, Math.max(lines - 1, 0), current)),
    ),
    sketch("span", { class: "mc-right-label", "data-step": String(step) }, rule),
    sketch("span", { class: "mc-infer-line" }),
    sketch("span", { class: "mc-infer-conclusion", ...place }, sequent),
  );
}

export function sketchInferences(root: TreeNode, current: number, isWhole: boolean): Sketch {
  const path = pathTo(root, current);
  const below = isWhole ? MOST_LINES - LINES : LINES_BELOW;
  const start = Math.max(0, path.length - 1 - below);
  const drawn = inference(path[start] ?? root, isWhole ? MOST_LINES : LINES, current);
  const hidden = path[start - 1];
  const derivation = sketch(
    "span",
    { class: "mc-derivation" },
    drawn,
    ...(hidden ? [fold(hidden)] : []),
  );
  return sketch("div", { class: "mc-trees" }, derivation);
}
