// Guided help for one editor. All of it goes on from the student's own steps.
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Edit, Proof } from "../checker/types";
import { type Child, all, button, element, fill } from "../dom";
import { analysis } from "../editor/analysis";
import { applyEdit } from "../editor/editor";
import type { Additions } from "../pane/pane";
import { hintControls } from "./hints";
import { drawStanding } from "./standing";
import { Tutor } from "./tutor";
import type { Question, Standing } from "./types";

/** The search starts once typing has paused for this long. */
const PAUSE_MS = 250;

export class Guide implements Additions {
  /** Marks are searched for unasked, so they have their own worker, and never hold up a click. */
  private readonly marker = new Tutor();
  private readonly helper = new Tutor();
  /** The standings for one text of right steps, which holds while the next step is being typed. */
  private known = { steps: "", standings: new Map<number, Standing>() };
  private timer: number | undefined;
  /** Until the student turns to this editor, nothing is loaded or searched. */
  private isInUse = false;
  private findMarks: (() => void) | undefined;

  constructor(private readonly view: EditorView) {
    view.dom.addEventListener("focusin", () => this.use());
  }

  private use(): void {
    if (!this.isInUse) this.findMarks?.();
    this.isInUse = true;
  }

  private write(edit: Edit): void {
    applyEdit(this.view, edit);
    this.view.focus();
  }

  forDiagnostic({ fix }: Diagnostic): Child {
    return fix && button("Fix it", () => this.write(fix));
  }

  forBranches(proof: Proof, items: HTMLElement[]): Child {
    this.marker.cancel();
    this.helper.cancel();
    clearTimeout(this.timer);
    const { text, proofs } = this.view.state.field(analysis);
    const about = { text, proof: proofs.indexOf(proof) };
    const marks = items.map((item) => item.appendChild(element("div", { class: "mc-standing" })));
    const steps = text.slice(proof.from, proof.open.at(-1)?.to);
    if (steps !== this.known.steps) this.known = { steps, standings: new Map() };
    this.findMarks = () => void this.mark(marks, proof, about);
    if (this.known.standings.size >= marks.length) this.findMarks();
    else if (this.isInUse) this.timer = setTimeout(this.findMarks, PAUSE_MS);
    // Writing after the last right step would replace what the student is still mending.
    if (proof.verdict !== "unfinished") return null;
    for (const [branch, item] of items.entries()) this.makeClickable(item, { ...about, branch });
    const ask = () => {
      this.use();
      return this.helper.ask({ ...about, call: "hint" });
    };
    return element(
      "div",
      { class: "mc-guidance" },
      hintControls(ask, (edit) => this.write(edit)),
      element("p", { class: "mc-muted" }, "Click a formula to apply its rule."),
    );
  }

  private async mark(
    marks: HTMLElement[],
    proof: Proof,
    about: Pick<Question, "text" | "proof">,
  ): Promise<void> {
    const { standings } = this.known;
    for (const [branch, mark] of marks.entries()) {
      if (!standings.has(branch)) fill(mark, "Searching…");
      const standing =
        standings.get(branch) ?? (await this.marker.ask({ ...about, branch, call: "standing" }));
      if (standing === undefined) return;
      standings.set(branch, standing ?? { kind: "unknown" });
      drawStanding(mark, standing ?? { kind: "unknown" }, proof, this.view);
    }
  }

  private makeClickable(item: HTMLElement, about: Omit<Question, "call">): void {
    const remark = element("div", { role: "status" });
    const apply = async (choice: Pick<Question, "formula" | "term" | "keepsCopy">) => {
      const applied = await this.helper.ask({ ...about, ...choice, call: "apply" });
      if (!applied) return;
      if ("edit" in applied) {
        this.write(applied.edit);
        return;
      }
      const form =
        applied.needsTerm && termForm((term, keepsCopy) => apply({ ...choice, term, keepsCopy }));
      fill(remark, (!form || choice.term !== undefined) && element("p", {}, applied.refusal), form);
      remark.querySelector("input")?.focus();
    };
    for (const [formula, view] of all(".mc-sequent > span", item).entries()) {
      fill(
        view,
        button(view.textContent, () => apply({ formula }), { class: "mc-pick" }),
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
  const apply = element("button", { class: "mc-button" }, "Apply");
  const form = element(
    "form",
    { class: "mc-term" },
    element("label", {}, "Term ", term),
    element("label", {}, copy, " Keep a copy"),
    apply,
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(term.value || term.placeholder, copy.checked);
  });
  return form;
}
