// The mark on an open branch: provable, a dead end with its countermodel, or unknown.
import type { EditorView } from "@codemirror/view";
import type { Proof } from "../checker/types";
import { type Child, element, fill } from "../dom";
import type { Model, Standing } from "./types";

const WORDS = {
  provable: "✓ Provable",
  "dead-end": "✗ Dead end",
  unknown: "? Unknown: the search gave up",
};

export function drawStanding(
  mark: HTMLElement,
  standing: Standing,
  proof: Proof,
  view: EditorView,
): void {
  mark.dataset.standing = standing.kind;
  fill(
    mark,
    element("strong", {}, WORDS[standing.kind]),
    ...(standing.kind === "dead-end"
      ? explanation(standing.model, standing.lost, proof, view)
      : []),
  );
}

function explanation(
  model: Model,
  lost: number | "goal" | undefined,
  proof: Proof,
  view: EditorView,
): Child[] {
  const step = typeof lost === "number" ? proof.steps[lost] : undefined;
  const cause = step
    ? `It was lost at the ${step.rule} in line ${view.state.doc.lineAt(step.from).number}. `
    : lost === "goal" && "The goal itself is not valid. ";
  const values = model.tables
    .filter((rows) => rows.length === 1)
    .map((rows) => rows[0]?.join(" = "));
  return [
    element("p", {}, cause, "Every formula of the branch is false in this countermodel:"),
    element(
      "div",
      { class: "mc-model" },
      element(
        "p",
        {},
        [model.domain && `Domain ${model.domain}`, ...values].filter(Boolean).join(",  "),
      ),
      ...model.tables.filter((rows) => rows.length > 1).map(table),
    ),
  ];
}

function table(rows: string[][]): HTMLElement {
  const row = (cells: string[], number: number) =>
    element("tr", {}, ...cells.map((cell) => element(number ? "td" : "th", {}, cell)));
  return element("table", {}, ...rows.map(row));
}
