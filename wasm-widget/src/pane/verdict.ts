// The line with the verdict, and what a screen reader hears of it.
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "../checker/types";
import { element } from "../dom";
import { isError, shown } from "../editor/shown";
import { typing } from "../editor/typing";
import { phrase } from "../phrases";
import { outcomeWord, sentence, signSketch } from "./message";
import { patch, sketch } from "./patch";

/** A verdict is spoken once it has stood for this long. */
const ANNOUNCE_AFTER_MS = 600;

/** What a pane knows of the part of the text that it shows. */
export interface Summary {
  isBlank: boolean;
  /** What follows the verdict's word. */
  detail: string;
  diagnostics: Diagnostic[];
}

export class VerdictView {
  readonly line = element("p", { class: "mc-verdict" });
  readonly announcer = element("p", { class: "mc-unseen", role: "status" });
  private announcement: number | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly summary: () => Summary,
  ) {}

  private words(): [word: string, detail: string] {
    const [current, { isBlank, detail }] = [this.view.state.field(shown), this.summary()];
    if (isBlank) return [phrase("Not started"), detail];
    const isIncomplete = this.view.state.field(typing)?.isIncomplete;
    if (current.isWriting && current.verdict !== "proved")
      return [phrase("Writing"), isIncomplete ? phrase("not complete yet") : ""];
    return [outcomeWord(current), detail];
  }

  draw(): void {
    const [word, detail] = this.words();
    const look = this.summary().isBlank ? "unfinished" : this.view.state.field(shown).verdict;
    this.line.className = `mc-verdict mc-is-${look}`;
    patch(this.line, signSketch(look), sketch("strong", {}, word), sketch("span", {}, detail));
  }

  /** Only a verdict that has settled is spoken. */
  announce(): void {
    clearTimeout(this.announcement);
    const { state } = this.view;
    const isTyping = state.field(typing)?.isIncomplete === false;
    if (isTyping && state.field(shown).verdict === "unfinished") return;
    this.announcement = setTimeout(() => {
      const error =
        this.summary().diagnostics.find(isError) ?? this.view.state.field(shown).finding;
      const reason = error && sentence(error.message).replaceAll("`", "");
      const text = [...this.words(), reason].join(" ");
      if (this.announcer.textContent !== text) this.announcer.textContent = text;
    }, ANNOUNCE_AFTER_MS);
  }
}
