// A hint in three stages: which formula, then which rule and term, then the whole step. It stays
// while the student types, since that is when it is needed.
import type { Edit, Hint, Proof } from "../checker/types";
import { type Child, around, element, fill, prose, reportingButton, sayIn } from "../dom";
import { phrase } from "../phrases";

/** `steps` is the text up to the end of the last right step. */
export interface Situation {
  proof: Proof;
  steps: string;
}

export class Hints {
  private readonly words = element("div", { role: "status" });
  private readonly more = reportingButton("", () => this.advance(), sayIn(this.words));
  readonly dom = element("div", { class: "mc-hints" }, this.words, this.more);

  private given: { hint: Hint; steps: string; stage: number } | undefined;
  private now: Situation | undefined;

  /** `ask` gives undefined if it was cancelled. */
  constructor(
    private readonly ask: () => Promise<Hint | null | undefined>,
    private readonly write: (edit: Edit) => void,
  ) {}

  follow(now: Situation): void {
    this.now = now;
    if (now.proof.verdict === "proved" || !this.given) this.clear();
    // A hint is written after the last right step, and would overwrite a wrong step below it.
    this.more.hidden = now.proof.verdict !== "unfinished" || !now.proof.open.length;
    this.drawButton();
  }

  private get current(): typeof this.given {
    return this.given?.steps === this.now?.steps ? this.given : undefined;
  }

  private clear(): void {
    this.given = undefined;
    fill(this.words);
  }

  private drawButton(): void {
    const labels = [phrase("Next hint"), phrase("Show the step"), phrase("Write it for me")];
    const first = this.given ? phrase("New hint") : phrase("Hint");
    this.more.textContent = labels[(this.current?.stage ?? 0) - 1] ?? first;
  }

  private async advance(): Promise<void> {
    if (!this.current) {
      const steps = this.now?.steps ?? "";
      this.clear();
      fill(this.words, phrase("Searching…"));
      const hint = await this.ask();
      const none = phrase(
        "No hint: no proof was found from here. If a branch is a dead end, go back to where it was lost.",
      );
      fill(this.words, hint === null && none);
      if (hint) this.given = { hint, steps, stage: 0 };
    }
    const { current, now } = this;
    const next = current && stages(current.hint)[current.stage++];
    if (next) this.words.append(next);
    else if (current && now) {
      this.clear();
      this.write({ ...current.hint.edit, to: now.proof.to });
    }
    this.drawButton();
  }
}

function stages({ formula, rule, term, keepsCopy, edit }: Hint): HTMLElement[] {
  const use: Child[] = [
    ...prose(
      term
        ? phrase("Use `{rule}` with `{term}`.", { rule, term })
        : phrase("Use `{rule}`.", { rule }),
    ),
    keepsCopy && ` ${phrase("Keep a copy of the formula.")}`,
  ];
  return [
    element(
      "p",
      {},
      ...around(phrase("Work on {formula}."), element("span", { class: "mc-statement" }, formula)),
    ),
    element("p", {}, ...use),
    element("pre", { tabindex: 0 }, edit.insert.trim()),
  ];
}
