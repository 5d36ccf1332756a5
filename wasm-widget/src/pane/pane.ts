// What is shown beside the editor: the verdict, its reason, the goal, the open branches, and the
// steps or the tree.
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Proof, Span } from "../checker/types";
import { type Child, button, counted, element, fill, prose } from "../dom";
import { analysis, currentProof } from "../editor/analysis";
import { goTo } from "../editor/editor";
import { VERDICTS, detail, messageParts, sentence, sign } from "./message";
import { patch } from "./patch";
import { drawSteps } from "./steps";
import { drawTree, sequentView } from "./tree";

const MOST_WARNINGS = 2;
const MOST_BRANCHES = 30;

/** Screen readers hear the verdict once typing has paused. */
const ANNOUNCE_AFTER_MS = 900;

/** What a guided editor adds to the pane. */
export interface Additions {
  forDiagnostic(diagnostic: Diagnostic): Child;
  /** May add to the items, one for each branch, and gives what goes under them. */
  forBranches(proof: Proof, items: HTMLElement[]): Child;
}

export class Pane {
  readonly dom: HTMLElement;
  additions: Additions | undefined;

  private readonly verdict = element("p", { class: "mc-verdict" });
  private readonly announcer = element("p", { class: "mc-unseen", role: "status" });
  private readonly proofs = element("div", { class: "mc-proofs" });
  private readonly messages = element("div", { class: "mc-messages" });
  private readonly goal = element("div", { class: "mc-goal" });
  private readonly branches = element("div", { class: "mc-branches" });
  private readonly drawing = element("div", { class: "mc-drawing" });
  private readonly tabs = ["Steps", "Tree"].map((name) =>
    button(
      name,
      () => {
        this.select(name);
        this.draw();
      },
      { class: "mc-tab" },
    ),
  );
  private showsTree = false;
  private announcement: number | undefined;

  constructor(private readonly view: EditorView) {
    const tabs = element("div", { class: "mc-tabs" }, ...this.tabs);
    const parts = [this.proofs, this.messages, this.goal, this.branches, tabs, this.drawing];
    const body = element(
      "div",
      { class: "mc-pane-body", tabindex: 0, role: "group", "aria-label": "Result" },
      ...parts,
    );
    this.dom = element("div", { class: "mc-pane" }, this.verdict, this.announcer, body);
    this.select("Steps");
  }

  private select(name: string): void {
    this.showsTree = name === "Tree";
    for (const tab of this.tabs) tab.setAttribute("aria-pressed", String(tab.textContent === name));
  }

  draw(): void {
    const proof = currentProof(this.view.state);
    this.drawVerdict(proof);
    this.drawMessages(proof);
    // While the goal is half typed, what was last understood stays, dimmed.
    const isStale = !proof.goal && proof.isDrawn && !proof.isBlank;
    this.dom.classList.toggle("mc-stale", isStale);
    if (isStale) {
      fill(this.branches);
      return;
    }
    const { usual, bracketed } = proof.goal ?? {};
    fill(
      this.goal,
      usual && heading("Goal"),
      usual && element("p", { class: "mc-statement" }, usual),
      bracketed !== usual && element("p", { class: "mc-statement mc-muted" }, bracketed),
    );
    this.drawBranches(proof);
    patch(this.drawing, [this.drawProof(proof)]);
  }

  private drawProof(proof: Proof): HTMLElement {
    if (!proof.isDrawn) return element("p", {}, "This text is checked, but is too long to draw.");
    if (!proof.steps.length) return element("p", { class: "mc-muted" }, "No steps yet.");
    return this.showsTree ? drawTree(proof) : drawSteps(proof.steps);
  }

  announce(): void {
    clearTimeout(this.announcement);
    this.announcement = setTimeout(() => {
      const error = currentProof(this.view.state).diagnostics.find((it) => it.severity === "error");
      const words = [...this.verdict.children].slice(1).map((part) => part.textContent);
      const text = [...words, error && sentence(error.message).replaceAll("`", "")].join(" ");
      if (this.announcer.textContent !== text) this.announcer.textContent = text;
    }, ANNOUNCE_AFTER_MS);
  }

  /** With several proofs, the verdict is that of the worst, and each has its own in a list. */
  private drawVerdict(current: Proof): void {
    const { proofs, verdict } = this.view.state.field(analysis);
    const proved = proofs.filter((proof) => proof.verdict === "proved").length;
    const [shown, word, more] = current.isBlank
      ? (["unfinished", "Not started", "write the goal first"] as const)
      : ([
          verdict,
          VERDICTS[verdict].word,
          proofs.length > 1 ? `${proved} of ${proofs.length} proofs proved` : detail(current),
        ] as const);
    this.verdict.className = `mc-verdict mc-is-${shown}`;
    fill(this.verdict, sign(shown), element("strong", {}, word), element("span", {}, more));
    const entry = (proof: Proof, number: number) => {
      const name = proof.title ?? `Proof ${number + 1}`;
      const attributes = {
        "aria-current": proof === current && "true",
        "aria-label": `${name}: ${proof.verdict}`,
      };
      const made = button(name, () => goTo(this.view, proof), attributes);
      made.prepend(sign(proof.verdict));
      return made;
    };
    fill(this.proofs, ...(proofs.length > 1 ? proofs.map(entry) : []));
  }

  /** One error at a time, since later ones often only echo it. */
  private drawMessages(proof: Proof): void {
    const errors = proof.diagnostics.filter((it) => it.severity === "error" && !proof.isBlank);
    const shown =
      errors.length || proof.isBlank
        ? errors.slice(0, 1)
        : proof.diagnostics.slice(0, MOST_WARNINGS);
    const later =
      errors.length > 1 &&
      element(
        "p",
        { class: "mc-muted" },
        `${counted(errors.length - 1, "later error")} may follow from this one.`,
      );
    fill(this.messages, ...shown.map((diagnostic) => this.message(diagnostic)), later);
  }

  private message(diagnostic: Diagnostic): HTMLElement {
    const labels = diagnostic.labels
      .toSorted((a, b) => a.from - b.from)
      .map((label) =>
        element("p", { class: "mc-place" }, this.lineLink(label), " ", ...prose(label.text)),
      );
    const kind = diagnostic.severity === "error" ? "Error at " : "Warning at ";
    const head = element(
      "p",
      { class: "mc-kind" },
      kind,
      this.lineLink(diagnostic),
      element("span", {}, diagnostic.code),
    );
    const attributes = {
      class: `mc-diagnostic mc-${diagnostic.severity}`,
      "data-code": diagnostic.code,
    };
    return element(
      "div",
      attributes,
      head,
      ...messageParts(diagnostic, labels),
      this.additions?.forDiagnostic(diagnostic),
    );
  }

  private lineLink(span: Span): HTMLElement {
    return button(
      `line ${this.view.state.doc.lineAt(span.from).number}`,
      () => goTo(this.view, span),
      { class: "mc-link" },
    );
  }

  private drawBranches(proof: Proof): void {
    const items = proof.open
      .slice(0, MOST_BRANCHES)
      .map((sequent) => element("li", {}, sequentView(sequent)));
    const left = proof.open.length - items.length;
    const title = proof.verdict === "wrong" ? "Open before the error" : "Open branches";
    const extra = this.additions?.forBranches(proof, items);
    fill(
      this.branches,
      ...(items.length
        ? [heading(title), element("ol", {}, ...items), left > 0 && `and ${left} more`, extra]
        : []),
    );
  }
}

function heading(text: string): HTMLElement {
  return element("p", { class: "mc-heading" }, text);
}
