// The pane beside proofs: the verdict, its reason, the step at the cursor, the open
// branches, and all the steps or the tree.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { proofsOf } from "../checker/checker";
import type { Diagnostic, Proof } from "../checker/types";
import { type Child, type Say, button, element, fill, keyButton } from "../dom";
import { assessment, task } from "../editor/assessment";
import { carry } from "../editor/commands";
import { goTo } from "../editor/editor";
import { CARRY_KEY } from "../editor/keys";
import { currentProof, currentStep, isError, shown } from "../editor/shown";
import { typing } from "../editor/typing";
import { counted, phrase } from "../phrases";
import { latexButton } from "./copy";
import { drawDiagnostic, foremost } from "./diagnostic";
import { sign, verdictWord } from "./message";
import { patch, sketch } from "./patch";
import { SequentsView } from "./sequents";
import { sketchSteps } from "./steps";
import { TreeView } from "./tree";
import { type Summary, VerdictView } from "./verdict";

/** What a guided editor adds to the pane. */
export interface Additions {
  /** The element that goes under the open branches. */
  readonly dom: HTMLElement;
  forDiagnostic(diagnostic: Diagnostic): Child;
  /** Decorates the list items, of which there is one for each open branch. */
  forBranches(proof: Proof, items: HTMLElement[]): void;
}

export interface ProofPaneOptions {
  stub: string;
  say: Say;
  additions: Additions | undefined;
  /** Whether the student may give a countermodel instead. */
  offersModel: boolean;
  footer: HTMLElement;
}

export class ProofPane {
  readonly dom: HTMLElement;

  private readonly verdict: VerdictView;
  private readonly messages = element("div", { class: "mc-messages" });
  private readonly proofs = element("div", { class: "mc-proofs" });
  private readonly start = element("p", { class: "mc-start" });
  private readonly goal = element("div", { class: "mc-goal" });
  private readonly sequents = new SequentsView();
  private readonly steps = element("div", {});
  private readonly tree = new TreeView(
    latexButton(
      () => this.proofText(),
      (...words) => this.options.say(...words),
    ),
    (step) => this.goToStep(step),
  );
  private readonly tabs = [phrase("Steps"), phrase("Tree")].map((name, position) =>
    button(name, () => this.select(position === 1), { class: "mc-tab" }),
  );
  private readonly drawing = element(
    "div",
    { class: "mc-drawing" },
    element("div", { class: "mc-tabs" }, ...this.tabs),
    this.steps,
    this.tree.dom,
  );
  private readonly body: HTMLElement;
  private showsTree = false;

  constructor(
    private readonly view: EditorView,
    private readonly options: ProofPaneOptions,
  ) {
    this.verdict = new VerdictView(view, () => this.summary());
    this.body = element(
      "div",
      { class: "mc-pane-body", tabindex: 0, role: "group", "aria-label": phrase("Result") },
      ...[this.messages, this.proofs, this.start, this.goal, this.sequents.dom],
      options.additions?.dom,
      this.drawing,
    );
    const head = element("div", { class: "mc-pane-head" }, this.verdict.line, carryButton(view));
    this.dom = element(
      "div",
      { class: "mc-pane" },
      head,
      this.verdict.announcer,
      this.body,
      options.footer,
    );
    this.steps.addEventListener("click", ({ target }) => {
      const number = (target as Element).closest<HTMLElement>("[data-step]")?.dataset.step;
      if (number !== undefined && getSelection()?.isCollapsed !== false)
        this.goToStep(Number(number));
    });
    this.drawProof();
    this.select(false);
  }

  update({ state, startState, docChanged }: ViewUpdate): void {
    const isNews = state.field(shown) !== startState.field(shown);
    if (isNews) this.verdict.announce();
    if (isNews || currentProof(state) !== currentProof(startState)) this.drawProof();
    else if (currentStep(state) === currentStep(startState)) return;
    this.drawStep();
    if (docChanged && this.messages.firstChild)
      this.view.requestMeasure({ read: () => (this.body.scrollTop = 0) });
  }

  private proofText(): string {
    const { from, to } = currentProof(this.view.state);
    return this.view.state.sliceDoc(from, to);
  }

  private goToStep(number: number): void {
    const proof = currentProof(this.view.state);
    goTo(this.view, proof.steps[number] ?? proof);
  }

  private select(showsTree: boolean): void {
    this.showsTree = showsTree;
    for (const [position, tab] of this.tabs.entries())
      tab.setAttribute("aria-pressed", String(position === Number(showsTree)));
    this.drawStep();
  }

  private summary(): Summary {
    const { state } = this.view;
    const [proofs, current] = [proofsOf(state.field(shown)), currentProof(state)];
    if (current.isBlank) return { ...current, detail: phrase("write the goal first") };
    if (proofs.length < 2) return { ...current, detail: progressOf(current) };
    const proved = proofs.filter((proof) => proof.verdict === "proved").length;
    const label = state.facet(task).question
      ? "the best of {count} tries"
      : "{proved} of {count} proofs proved";
    return { ...current, detail: phrase(label, { proved, count: proofs.length }) };
  }

  /** A button for each proof, if the text has several. */
  private drawProofList(current: Proof): void {
    const entry = (proof: Proof, position: number) => {
      const name = proof.title ?? phrase("Proof {number}", { number: position + 1 });
      const made = button(name, () => goTo(this.view, proof), {
        "aria-current": proof === current && "true",
        "aria-label": `${name}: ${verdictWord(proof.verdict)}`,
      });
      made.prepend(sign(proof.verdict));
      return made;
    };
    const proofs = proofsOf(this.view.state.field(shown));
    fill(this.proofs, ...(proofs.length > 1 ? proofs.map(entry) : []));
  }

  /** Draws the parts that do not depend on which step the cursor is in. */
  private drawProof(): void {
    const proof = currentProof(this.view.state);
    this.verdict.draw();
    this.drawProofList(proof);
    if (this.options.additions)
      this.options.additions.forBranches(proof, this.sequents.freshOpen(proof));
    else this.sequents.drawOpen(proof);
  }

  private drawStep(): void {
    const { state } = this.view;
    const [proof, number] = [currentProof(state), currentStep(state)];
    const isUntouched = state.field(assessment).text.trim() === this.options.stub.trim();
    this.drawMessages(proof, number);
    const advice = phrase(
      "Write the name of a rule on a new line. Then {key} copies the open sequents under it, and you change them as the rule says.",
      { key: CARRY_KEY },
    );
    const isAtStart = (isUntouched || !proof.steps.length) && proof.open.length > 0;
    const choice = this.options.offersModel
      ? `${phrase("If the goal is not valid, press Give a countermodel. If it is, prove it.")} `
      : "";
    this.start.textContent = isAtStart && proof.verdict === "unfinished" ? choice + advice : "";
    // While the goal is half typed, the last drawing stays, dimmed.
    const isStale = !proof.goal && proof.isDrawn && !proof.isBlank;
    this.dom.classList.toggle("mc-stale", isStale);
    this.sequents.dom.hidden = isStale || (!proof.steps.length && !this.options.additions);
    if (isStale) return;
    // An exercise already shows its goal above the editor.
    this.drawGoal(
      !state.facet(task).question || (number < 0 && !isUntouched && proof.isParsed)
        ? proof.goal
        : null,
    );
    this.sequents.drawStep(proof, number);
    this.drawing.hidden = proof.isDrawn && !proof.steps.length;
    this.tree.dom.hidden = !this.showsTree || !proof.isDrawn;
    if (!proof.isDrawn)
      patch(this.steps, sketch("p", {}, phrase("This text is checked, but is too long to draw.")));
    else patch(this.steps, !this.showsTree && sketchSteps(proof.steps, number));
    const skipsList = state.field(typing) !== null && !this.dom.closest(".mc-narrow");
    if (!this.tree.dom.hidden) this.tree.draw(proof, number, skipsList);
  }

  private drawGoal(goal: Proof["goal"]): void {
    patch(
      this.goal,
      goal && sketch("p", { class: "mc-heading" }, phrase("Goal")),
      goal && sketch("p", { class: "mc-statement" }, goal.usual),
      goal &&
        goal.bracketed !== goal.usual &&
        sketch("p", { class: "mc-statement mc-muted" }, goal.bracketed),
    );
  }

  /** Later errors often only echo the first, so they are shown one at a time, at the cursor. */
  private drawMessages(proof: Proof, number: number): void {
    const diagnostics = proof.isBlank ? [] : proof.diagnostics;
    const errors = diagnostics.filter(isError);
    const [from, to] = [proof.steps[number]?.from ?? 0, proof.steps[number + 1]?.from ?? Infinity];
    const here = diagnostics.filter((it) => it.from >= from && it.from < to);
    const first = foremost(diagnostics);
    const drawn = [...first, ...(here.some((it) => first.includes(it)) ? [] : here.slice(0, 1))];
    const later = errors.filter((error) => !drawn.includes(error)).length;
    const remark = counted(
      later,
      "{count} later error may follow from this one.",
      "{count} later errors may follow from this one.",
    );
    fill(
      this.messages,
      ...drawn.map((it) =>
        drawDiagnostic(this.view, it, this.options.additions?.forDiagnostic(it)),
      ),
      later > 0 && element("p", { class: "mc-muted" }, remark),
    );
  }
}

function progressOf({ verdict, isDrawn, steps, open }: Proof): string {
  if (verdict === "wrong" || !isDrawn) return "";
  if (verdict === "proved") return counted(steps.length, "in {count} step", "in {count} steps");
  return counted(open.length, "{count} branch open", "{count} branches open");
}

/** Does what Ctrl+Enter does, for phones. */
function carryButton(view: EditorView): HTMLElement {
  const copy = () => {
    view.focus();
    carry(view);
  };
  return keyButton(phrase("Copy sequents"), copy, {
    class: "mc-button mc-carry",
    title: CARRY_KEY,
  });
}
