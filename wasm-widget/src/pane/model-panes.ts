// The panes beside a model and beside a formula: the verdict, its reason, and the model in question.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { Diagnostic, Model } from "../checker/types";
import { type Child, element, fill, keyButton, prose } from "../dom";
import { type Shown, shown } from "../editor/shown";
import { phrase } from "../phrases";
import { drawDiagnostic, foremost } from "./diagnostic";
import { messageParts } from "./message";
import { drawModel, drawReasons } from "./model";
import { VerdictView } from "./verdict";

const SIGNS = ["¬", " ∧ ", " ∨ ", " ⟶ ", " ⟷ ", "∀", "∃"];

interface Contents {
  /** What follows the verdict's word when the answer is right. */
  ifRight: string;
  tools?: HTMLElement;
  /** What goes under the messages. */
  explain(current: Shown): Child[];
}

function answerPane(editor: EditorView, contents: Contents) {
  const verdict = new VerdictView(editor, () => {
    const { outcome, diagnostics } = editor.state.field(shown);
    const detail = outcome === "right" ? contents.ifRight : "";
    return { isBlank: outcome === "untouched", detail, diagnostics };
  });
  const attributes = { tabindex: 0, role: "group", "aria-label": phrase("Result") };
  const body = element("div", { class: "mc-pane-body", ...attributes });
  const head = element("div", { class: "mc-pane-head" }, verdict.line);

  function draw(current: Shown): void {
    const { outcome, finding, diagnostics } = current;
    const messages = element(
      "div",
      { class: "mc-messages" },
      finding && outcome !== "untouched" && drawFinding(finding, current.verdict === "wrong"),
      ...foremost(diagnostics).map((diagnostic) => drawDiagnostic(editor, diagnostic, null)),
    );
    verdict.draw();
    fill(body, messages, ...contents.explain(current));
  }

  draw(editor.state.field(shown));
  return {
    dom: element("div", { class: "mc-pane" }, head, verdict.announcer, contents.tools, body),
    update({ state, startState }: ViewUpdate): void {
      if (state.field(shown) === startState.field(shown)) return;
      verdict.announce();
      draw(state.field(shown));
    },
  };
}

export function modelPane(editor: EditorView) {
  return answerPane(editor, {
    ifRight: phrase("the goal is false in this model"),
    explain({ view, outcome }) {
      const model = view.kind === "model" && outcome !== "untouched" ? view.model : null;
      const guide = model?.reasons.length ? [] : modelGuide();
      return [...modelSections(phrase("Your model"), model), ...guide];
    },
  });
}

export function formulaPane(editor: EditorView) {
  const caveat = phrase(
    "That is good evidence, but no proof. Marking checks that it is equivalent.",
  );
  const advice = phrase(
    "Write one formula, as in `∀x (p(x) ⟶ ∃y r(x, y))` or in MiniCalc notation. The signs can be typed as `~`, `&`, `|`, `->` and `<->`, and the quantifiers as `ALL x.` and `EX x.`",
  );
  return answerPane(editor, {
    ifRight: "",
    tools: signButtons(editor),
    explain({ view, outcome }) {
      if (view.kind !== "formula" || !view.readAs)
        return [element("p", { class: "mc-start" }, ...prose(advice))];
      return [
        outcome === "agrees-with-tests" && element("p", { class: "mc-start" }, caveat),
        ...section(phrase("Read as"), element("p", { class: "mc-statement" }, view.readAs)),
        ...modelSections(phrase("The model"), view.model),
      ];
    },
  });
}

function modelSections(title: string, model: Model | null): Child[] {
  if (!model) return [];
  return [...section(title, drawModel(model)), ...section(phrase("Why"), drawReasons(model))];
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

/** Its names are ones that no goal is likely to have, so that the example gives no answer away. */
function modelGuide(): Child[] {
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
