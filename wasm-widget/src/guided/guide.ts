// Guided help for one editor. Every hint continues from the student's own steps.
import type { EditorView } from "@codemirror/view";
import { proofsOf } from "../checker/checker";
import type { Diagnostic, Edit, Proof, ProofIn, Standing } from "../checker/types";
import { type Child, all, button, element, fill, reporting, sayIn } from "../dom";
import { assessment } from "../editor/assessment";
import { toNewLine } from "../editor/commands";
import { applyEdit } from "../editor/editor";
import { currentProof, shown } from "../editor/shown";
import { typing } from "../editor/typing";
import type { Additions } from "../pane/proof-pane";
import { rightSteps } from "../pane/steps";
import { phrase } from "../phrases";
import { Hints } from "./hints";
import { drawStanding } from "./standing";
import { Tutor } from "./tutor";

/** The search starts once typing has paused for this long. */
const PAUSE_MS = 250;

export class Guide implements Additions {
  /** Branches are marked in the background, by a worker of their own that never delays a hint. */
  private readonly marker = new Tutor();
  private readonly helper = new Tutor();
  /** The standings found so far. They stay valid for as long as the right steps are unchanged. */
  private known = { steps: "", standings: new Map<number, Standing>() };
  private text = "";
  private timer: number | undefined;
  /** The tutor is not loaded until this editor gets the focus, or a hint is asked for. */
  private isInUse = false;
  private findMarks: (() => void) | undefined;

  private readonly hints = new Hints(
    () => {
      this.use();
      return this.helper.ask("hint", { about: this.about() });
    },
    (edit) => this.writeStep(edit),
  );
  private readonly advice = element(
    "p",
    { class: "mc-muted" },
    phrase("Click a formula to apply its rule."),
  );
  private readonly refusal = element(
    "p",
    { class: "mc-muted mc-refusal" },
    phrase("Guided help is only for this block's own goal, and the branches that come from it."),
  );
  readonly dom = element(
    "div",
    { class: "mc-guidance" },
    this.hints.dom,
    this.advice,
    this.refusal,
  );

  /** It helps only with `goals`, or with any proof if that is null. */
  constructor(
    private readonly view: EditorView,
    private readonly goals: string[] | null,
  ) {
    view.dom.addEventListener("focusin", () => this.use());
  }

  private about(): ProofIn {
    const { state } = this.view;
    return {
      text: state.field(assessment).text,
      proof: proofsOf(state.field(shown)).indexOf(currentProof(state)),
    };
  }

  /** A surplus branch may be any sequent, such as another exercise's goal. */
  private helpsWith({ goal, hasSurplus }: Proof): boolean {
    return !this.goals || (this.goals.includes(goal?.formulas[0] ?? "") && !hasSurplus);
  }

  /** Mending a goal gives nothing away. After a wrong step, the sequents may be of any proof. */
  private mayMend(diagnostic: Diagnostic): boolean {
    const proof = currentProof(this.view.state);
    const firstWrong = rightSteps(proof);
    const isBefore = (step: number) => diagnostic.from < (proof.steps[step]?.from ?? Infinity);
    return !this.goals || (this.helpsWith(proof) ? isBefore(firstWrong + 1) : isBefore(0));
  }

  private use(): void {
    if (!this.isInUse) this.findMarks?.();
    this.isInUse = true;
  }

  private writeStep(edit: Edit): void {
    toNewLine(this.view, edit.from + edit.insert.length, edit);
    this.view.focus();
  }

  forDiagnostic(diagnostic: Diagnostic): Child {
    const fix = this.mayMend(diagnostic) && diagnostic.fix;
    const mend = (edit: Edit) => {
      applyEdit(this.view, edit);
      this.view.focus();
    };
    return fix && button(phrase("Fix it"), () => mend(fix));
  }

  forBranches(proof: Proof, items: HTMLElement[]): void {
    const about = this.about();
    if (about.text !== this.text) this.helper.cancel();
    this.text = about.text;
    this.marker.cancel();
    clearTimeout(this.timer);
    const helps = this.helpsWith(proof);
    this.hints.dom.hidden = this.advice.hidden = !helps;
    this.refusal.hidden = helps || !proof.goal || this.view.state.field(shown).isWriting;
    this.findMarks = undefined;
    if (!helps) return;
    const marks = items.map((item) => item.appendChild(element("div", { class: "mc-standing" })));
    const lastRight = proof.steps[rightSteps(proof) - 1] ?? proof.goal;
    const steps = about.text.slice(0, lastRight?.to);
    if (steps !== this.known.steps) this.known = { steps, standings: new Map() };
    // A half-typed Ext is a right step, but often a dead end, so it is not marked yet.
    const isTyped = (this.view.state.field(typing)?.from ?? Infinity) < steps.length;
    this.findMarks = () =>
      void reporting(sayIn(marks[0] ?? this.advice), () => this.mark(marks, proof, about));
    if (this.known.standings.size >= marks.length) this.findMarks();
    else if (this.isInUse && !isTyped) this.timer = setTimeout(this.findMarks, PAUSE_MS);
    this.hints.follow({ proof, steps });
    // A click writes after the last right step, and would replace what the student is still mending.
    const isClickable =
      proofsOf(this.view.state.field(assessment))[about.proof]?.verdict === "unfinished";
    this.advice.hidden = proof.verdict !== "unfinished" || !items.length;
    if (isClickable)
      for (const [branch, item] of items.entries()) this.makeClickable(item, about, branch);
  }

  private async mark(marks: HTMLElement[], proof: Proof, about: ProofIn): Promise<void> {
    const { standings } = this.known;
    for (const [branch, mark] of marks.entries()) {
      if (!standings.has(branch)) fill(mark, phrase("Searching…"));
      const standing =
        standings.get(branch) ?? (await this.marker.ask("standing", { about, branch }));
      if (standing === undefined) return;
      standings.set(branch, standing);
      drawStanding(mark, standing, proof, this.view);
    }
  }

  private makeClickable(item: HTMLElement, about: ProofIn, branch: number): void {
    const remark = element("div", { role: "status" });
    const apply = (formula: number, term = "", keepsCopy = false) =>
      reporting(sayIn(remark), async () => {
        const applied = await this.helper.ask("apply", { about, branch, formula, term, keepsCopy });
        if (applied?.kind === "written") this.writeStep(applied.edit);
        if (applied?.kind !== "refused") return;
        const form = applied.needsTerm && termForm((...choice) => apply(formula, ...choice));
        fill(remark, (!form || term !== "") && element("p", {}, applied.refusal), form);
        remark.querySelector("input")?.focus();
      });
    for (const [formula, view] of all(".mc-sequent > span", item).entries()) {
      fill(
        view,
        button(view.textContent, () => apply(formula), { class: "mc-pick" }),
      );
    }
    item.append(remark);
  }
}

function termForm(submit: (term: string, keepsCopy: boolean) => unknown): HTMLElement {
  const term = element("input", {
    type: "text",
    size: 8,
    placeholder: "a",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const copy = element("input", { type: "checkbox" });
  const apply = element("button", { class: "mc-button" }, phrase("Apply"));
  const form = element(
    "form",
    { class: "mc-term" },
    element("label", {}, phrase("Term"), " ", term),
    element("label", {}, copy, " ", phrase("Keep a copy")),
    apply,
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(term.value || term.placeholder, copy.checked);
  });
  return form;
}
