// The line with the verdict, what a screen reader hears of it, and the list of a text's proofs.
import type { EditorView } from "@codemirror/view";
import type { Proof } from "../checker/types";
import { button, element, fill } from "../dom";
import { task } from "../editor/analysis";
import { goTo } from "../editor/editor";
import { currentProof, isError, shown } from "../editor/shown";
import { typing } from "../editor/typing";
import { counted, phrase } from "../phrases";
import { sentence, sign, signSketch, verdictWord } from "./message";
import { patch, sketch } from "./patch";

/** A proof that is finished needs no longer pause than this to be announced. */
const ANNOUNCE_AFTER_MS = 600;

/** What follows the verdict's word. */
function detail({ verdict, isDrawn, steps, open }: Proof): string {
  if (verdict === "wrong" || !isDrawn) return "";
  if (verdict === "proved") return counted(steps.length, "in {count} step", "in {count} steps");
  return counted(open.length, "{count} branch open", "{count} branches open");
}

export class VerdictView {
  readonly line = element("p", { class: "mc-verdict" });
  readonly announcer = element("p", { class: "mc-unseen", role: "status" });
  readonly proofs = element("div", { class: "mc-proofs" });
  private announcement: number | undefined;

  constructor(private readonly view: EditorView) {}

  private words(): [word: string, detail: string] {
    const { state } = this.view;
    const [{ proofs, verdict, isWriting, typed }, current] = [
      state.field(shown),
      currentProof(state),
    ];
    if (current.isBlank)
      return [phrase("Not started"), typed ? "" : phrase("write the goal first")];
    if (isWriting && verdict !== "proved") return [phrase("Writing"), ""];
    if (typed) {
      const isCountermodel = typed.kind === "model" && verdict === "proved";
      return [
        verdictWord(verdict, typed.kind),
        isCountermodel ? phrase("the goal is false in this model") : "",
      ];
    }
    if (proofs.length === 1) return [verdictWord(verdict), detail(current)];
    const values = {
      proved: proofs.filter((proof) => proof.verdict === "proved").length,
      count: proofs.length,
    };
    return [
      verdictWord(verdict),
      state.facet(task).goal
        ? phrase("the best of {count} tries", values)
        : phrase("{proved} of {count} proofs proved", values),
    ];
  }

  draw(): void {
    const [{ proofs, verdict }, current] = [
      this.view.state.field(shown),
      currentProof(this.view.state),
    ];
    const [[word, more], look] = [this.words(), current.isBlank ? "unfinished" : verdict];
    this.line.className = `mc-verdict mc-is-${look}`;
    patch(this.line, signSketch(look), sketch("strong", {}, word), sketch("span", {}, more));
    const entry = (proof: Proof, position: number) => {
      const name = proof.title ?? phrase("Proof {number}", { number: position + 1 });
      const attributes = {
        "aria-current": proof === current && "true",
        "aria-label": `${name}: ${verdictWord(proof.verdict)}`,
      };
      const made = button(name, () => goTo(this.view, proof), attributes);
      made.prepend(sign(proof.verdict));
      return made;
    };
    fill(this.proofs, ...(proofs.length > 1 ? proofs.map(entry) : []));
  }

  /** Only a verdict that has settled is spoken. */
  announce(): void {
    clearTimeout(this.announcement);
    const { state } = this.view;
    if (state.field(typing) && state.field(shown).verdict === "unfinished") return;
    this.announcement = setTimeout(() => {
      const { state } = this.view;
      const error =
        currentProof(state).diagnostics.find(isError) ?? state.field(shown).typed?.finding;
      const text = [...this.words(), error && sentence(error.message).replaceAll("`", "")].join(
        " ",
      );
      if (this.announcer.textContent !== text) this.announcer.textContent = text;
    }, ANNOUNCE_AFTER_MS);
  }
}
