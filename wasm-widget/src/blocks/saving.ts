// Keeps one editor and its saved draft in step.
import { Annotation } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { button, element, fill } from "../dom";
import { analysis } from "../editor/analysis";
import { replaceText } from "../editor/editor";
import { withOthers } from "../work/format";
import type { Store } from "../work/store";
import { exportButton } from "../work/transfer";

const fromStore = Annotation.define<true>();

export class Saving {
  readonly notices = element("div", { role: "status" });
  private shown = "";

  constructor(
    private readonly view: EditorView,
    private readonly store: Store,
    private readonly id: string,
  ) {
    store.onChange((ids) => {
      const text = ids.includes(id) ? store.work.get(id)?.text : undefined;
      if (text !== undefined) replaceText(view, text, fromStore.of(true));
      this.drawNotices();
    });
    this.drawNotices();
  }

  private get text(): string {
    return this.view.state.field(analysis).text;
  }

  private get others(): string[] {
    return this.store.work.get(this.id)?.others ?? [];
  }

  afterEdit(update: ViewUpdate): void {
    if (update.transactions.some((it) => it.docChanged && !it.annotation(fromStore)))
      this.save(this.text, this.others);
  }

  private save(text: string, others: string[]): void {
    void this.store.save(this.id, withOthers(text, others));
  }

  private drawNotices(): void {
    const [other, isSaving] = [this.others[0], this.store.isSaving];
    const wanted = JSON.stringify([other, isSaving]);
    if (wanted === this.shown) return;
    this.shown = wanted;
    const notSaving =
      "Your work is not being saved: this browser's storage is blocked or full. Export it before you leave this page. ";
    fill(
      this.notices,
      !isSaving &&
        element("p", { class: "mc-notice mc-warning" }, notSaving, exportButton(this.store)),
      other !== undefined && this.choice(other),
    );
  }

  private choice(other: string): HTMLElement {
    const swap = () => {
      this.save(other, [...this.others, this.text]);
      replaceText(this.view, other, fromStore.of(true));
    };
    return element(
      "div",
      { class: "mc-notice mc-warning" },
      "There is another version of this text, from an import or another tab. ",
      button("Swap them", swap),
      button("Discard the other", () => this.save(this.text, this.others.slice(1))),
      element(
        "details",
        {},
        element("summary", {}, "The other version"),
        element("pre", { tabindex: 0 }, other),
      ),
    );
  }
}
