// The proof as a tree that grows downwards: one row for each sequent, and an indent only where the
// proof branches. Premises side by side would be far too wide for a long proof.
import type { Link, Proof, Sequent } from "../checker/types";
import { type Child, element } from "../dom";
import { listedBefore, ruleText } from "./steps";

/** Deeper branches are drawn when they are unfolded. */
const LEVELS_AT_ONCE = 12;

/** A proof with more steps starts as an outline, until the student has chosen. */
const LONG_PROOF = 12;
let isOutline: boolean | undefined;

/** A sequent as it is listed before a step. */
interface Place {
  step: number;
  position: number;
}

export function drawTree(proof: Proof): HTMLElement {
  const drawn = new Set<Link>();

  /** Follows a sequent past the steps that only list it again. */
  function fate({ step, position }: Place): { step: number; link?: Link | undefined } {
    for (; ; step++) {
      const link = proof.steps[step]?.links.find((it) => it.source === position);
      if (!link || link.byRule) return { step, link };
      position = link.targets[0] ?? 0;
    }
  }

  function chain(start: Place, level: number): Child[] {
    const rows: Child[] = [];
    for (let place = start; ;) {
      const sequent = listedBefore(proof, place.step)[place.position];
      if (!sequent) return rows;
      const { step, link } = fate(place);
      const { rule = "", status = "pending" } = proof.steps[step] ?? {};
      if (!link)
        return [
          ...rows,
          status === "wrong" ? row(sequent, `✗ ${rule}`, "wrong") : row(sequent, "… open", "open"),
        ];
      if (drawn.has(link)) return [...rows, row(sequent, "as above", "repeated")];
      drawn.add(link);
      const premises = link.targets.map((position) => ({ step: step + 1, position }));
      const kind = rule.startsWith("Ext") ? "structural" : "rule";
      rows.push(
        premises.length
          ? row(sequent, ruleText(rule, link.term), kind)
          : row(sequent, `✓ ${rule}`, "closed"),
      );
      if (premises.length !== 1 || !premises[0])
        return [...rows, ...premises.map((premise, side) => branch(premise, side, level + 1))];
      place = premises[0];
    }
  }

  function branch(start: Place, side: number, level: number): HTMLElement {
    const summary = element("summary", {}, side ? "Second branch" : "First branch");
    const rows = (from: number) => element("div", {}, ...chain(start, from));
    if (level < LEVELS_AT_ONCE)
      return element("details", { class: "mc-branch", open: true }, summary, rows(level));
    const folded = element("details", {}, summary);
    folded.addEventListener("toggle", () => folded.append(rows(0)), { once: true });
    return folded;
  }

  const outline = element("input", {
    type: "checkbox",
    checked: isOutline ?? proof.steps.length > LONG_PROOF,
  });
  outline.addEventListener("change", () => (isOutline = outline.checked));
  const choice = element("label", {}, outline, " Outline: no Ext, and heads only");
  return element("div", { class: "mc-tree" }, choice, ...chain({ step: 0, position: 0 }, 0));
}

function row(sequent: Sequent, label: string, kind: string): HTMLElement {
  return element(
    "div",
    { class: `mc-node mc-node-${kind}` },
    sequentView(sequent),
    element("b", {}, label),
  );
}

export function sequentView(sequent: Sequent): HTMLElement {
  const view = element("span", { class: "mc-sequent" });
  for (const formula of sequent.formulas) view.append(element("span", {}, formula), " ");
  return view;
}
