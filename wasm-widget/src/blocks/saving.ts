// Keeps one editor and its saved draft in step, and keeps an earlier version of any text that an
// edit would lose.
import { Annotation } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { element, fill, onceButton } from "../dom";
import { assessment } from "../editor/assessment";
import { replaceText } from "../editor/editor";
import { isUntouched } from "../page";
import { phrase } from "../phrases";
import { edited, shownFirst, without } from "../work/draft";
import { type Earlier, type Entry, putAside } from "../work/entry";
import type { Store } from "../work/store";
import { exportButton, savingTrouble } from "../work/transfer";

const fromStore = Annotation.define<true>();

/** Marks an edit whose old text must be kept as an earlier version. */
export const replacing = Annotation.define<Earlier["reason"]>();

/** An edit that removes this many characters, and at least half of the text, may be an accident. */
const MUCH_TEXT = 40;

export class Saving {
  readonly notices = element("div", { role: "status" });
  private shown = "";

  constructor(
    private readonly view: EditorView,
    private readonly store: Store,
    private readonly id: string,
    private readonly stub: string,
  ) {
    store.onChange((ids) => {
      if (ids.includes(id)) replaceText(view, store.texts(id)[0] ?? stub, fromStore.of(true));
      this.drawNotices();
    });
    this.drawNotices();
  }

  afterEdit({ transactions, startState, state, changes }: ViewUpdate): void {
    const edits = transactions.filter((it) => it.docChanged && !it.annotation(fromStore));
    if (!edits.length) return;
    const [before, after] = [startState.field(assessment), state.field(assessment)];
    let removed = 0;
    changes.iterChangedRanges((from, to) => (removed += to - from));
    const isMuch = removed >= Math.max(MUCH_TEXT, before.text.length / 2);
    const reason = edits[0]?.annotation(replacing) ?? (isMuch ? "replaced" : undefined);
    let entry = this.store.entry(this.id);
    if (before.verdict === "proved" && after.verdict !== "proved")
      entry = this.keep(entry, before.text, "proved");
    if (reason) entry = this.keep(entry, before.text, reason);
    this.store.save(this.id, { ...entry, draft: edited(entry.draft, after.text) });
  }

  private keep(entry: Entry, text: string, reason: Earlier["reason"]): Entry {
    return isUntouched(text, this.stub) ? entry : putAside(entry, text, reason);
  }

  private drawNotices(): void {
    const [others, trouble] = [this.store.texts(this.id).slice(1), savingTrouble(this.store)];
    const wanted = JSON.stringify([others, trouble]);
    if (wanted === this.shown) return;
    this.shown = wanted;
    const advice = phrase("Export it before you leave this page.");
    fill(
      this.notices,
      trouble &&
        element(
          "p",
          { class: "mc-notice mc-warning" },
          `${trouble} ${advice} `,
          exportButton(this.store),
        ),
      ...others.map((other) => this.choice(other)),
    );
  }

  private choice(other: string): HTMLElement {
    const change = (make: (entry: Entry) => Entry) => () => {
      this.store.save(this.id, make(this.store.entry(this.id)));
      this.view.focus();
    };
    const swap = change((entry) => {
      const { text, verdict } = this.view.state.field(assessment);
      const kept = verdict === "proved" ? this.keep(entry, text, "proved") : entry;
      return { ...kept, draft: shownFirst(entry.draft, other) };
    });
    const discard = change((entry) => ({
      ...putAside(entry, other, "discarded"),
      draft: without(entry.draft, ({ text }) => text === other),
    }));
    return element(
      "div",
      { class: "mc-notice mc-warning" },
      phrase(
        "There is another version of this text, from an import, another tab or another folder.",
      ),
      " ",
      onceButton(phrase("Swap them"), swap),
      onceButton(phrase("Discard the other"), discard),
      element(
        "details",
        {},
        element("summary", {}, phrase("The other version")),
        element("pre", { tabindex: 0 }, other),
      ),
    );
  }
}
