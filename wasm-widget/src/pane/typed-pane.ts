// What is shown beside a model or a formula: the verdict, its reason, and the model that it is about.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { Diagnostic, Typed } from "../checker/types";
import { type Child, element, fill, keyButton, prose } from "../dom";
import { shown } from "../editor/shown";
import { phrase } from "../phrases";
import { drawDiagnostic, foremost } from "./diagnostic";
import { messageParts } from "./message";
import { drawModel, drawReasons } from "./model";
import { VerdictView } from "./verdict";

const SIGNS = ["¬", " ∧ ", " ∨ ", " ⟶ ", " ⟷ ", "∀", "∃"];

export class TypedPane {
  readonly dom: HTMLElement;
  private readonly verdict: VerdictView;
  private readonly body = element("div", {
    class: "mc-pane-body",
    tabindex: 0,
    role: "group",
    "aria-label": phrase("Result"),
  });

  constructor(private readonly view: EditorView) {
    this.verdict = new VerdictView(view);
    const isFormula = view.state.field(shown).typed?.kind === "formula";
    const head = element("div", { class: "mc-pane-head" }, this.verdict.line);
    this.dom = element(
      "div",
      { class: "mc-pane" },
      head,
      this.verdict.announcer,
      isFormula && signButtons(view),
      this.body,
    );
    this.draw();
  }

  update({ state, startState }: ViewUpdate): void {
    if (state.field(shown) === startState.field(shown)) return;
    this.verdict.announce();
    this.draw();
  }

  private draw(): void {
    const { typed, proofs, verdict } = this.view.state.field(shown);
    if (!typed) return;
    this.verdict.draw();
    const drawn = foremost(proofs[0].diagnostics);
    const { kind, finding, readAs, model, isBlank } = typed;
    const caveat = phrase(
      "That is good evidence, but no proof. Marking checks that it is equivalent.",
    );
    fill(
      this.body,
      element(
        "div",
        { class: "mc-messages" },
        finding && !isBlank && drawFinding(finding, verdict === "wrong"),
        ...drawn.map((diagnostic) => drawDiagnostic(this.view, diagnostic, null)),
      ),
      kind === "formula" && verdict === "proved" && element("p", { class: "mc-start" }, caveat),
      ...section(phrase("Read as"), readAs && element("p", { class: "mc-statement" }, readAs)),
      ...section(
        kind === "model" ? phrase("Your model") : phrase("The model"),
        model && !isBlank && drawModel(model),
      ),
      ...section(phrase("Why"), model && drawReasons(model)),
      ...(model?.reasons.length || readAs ? [] : guide(kind)),
    );
  }
}

function section(title: string, content: Child): Child[] {
  return content ? [element("p", { class: "mc-heading" }, title), content] : [];
}

function drawFinding(finding: Diagnostic, isWrong: boolean): HTMLElement {
  const attributes = {
    class: `mc-diagnostic ${isWrong ? "mc-error" : "mc-missing"}`,
    "data-code": finding.code,
  };
  return element("div", attributes, ...messageParts(finding));
}

function guide(kind: Typed["kind"]): Child[] {
  if (kind === "formula") {
    const advice = phrase(
      "Write one formula, as in `∀x (p(x) ⟶ ∃y r(x, y))` or in MiniCalc notation. The signs can be typed as `~`, `&`, `|`, `->` and `<->`, and the quantifiers as `ALL x.` and `EX x.`",
    );
    return [element("p", { class: "mc-start" }, ...prose(advice))];
  }
  // With names that no goal is likely to have, so that the example is no answer.
  const lines = [
    ["Domain: {1, 2}", phrase("the elements")],
    ["rain = true", phrase("a proposition")],
    ["boss = 1", phrase("a constant")],
    ["tall = {2}", phrase("all that a predicate is true of")],
    ["sees = {(1, 2), (2, 2)}", phrase("a relation's pairs")],
    ["next = {1 -> 2, 2 -> 1}", phrase("a function's values")],
  ];
  const rows = lines.flatMap(([example, meaning]) => [
    element("dt", {}, element("code", {}, example)),
    element("dd", {}, meaning),
  ]);
  return section(phrase("How to write a model"), element("dl", { class: "mc-keys" }, ...rows));
}

function signButtons(view: EditorView): HTMLElement {
  const signButton = (sign: string) => {
    const insert = () => {
      view.dispatch(view.state.replaceSelection(sign), { userEvent: "input.type" });
      view.focus();
    };
    return keyButton(sign.trim(), insert);
  };
  return element(
    "div",
    { class: "mc-signs", role: "group", "aria-label": phrase("Signs") },
    ...SIGNS.map(signButton),
  );
}
