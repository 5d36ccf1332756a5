// Shows the pane that suits the text. An answer may go from a proof to a model, and back.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { analysis } from "../editor/analysis";
import { once } from "../page";
import type { Say } from "./copy";
import { type Additions, Pane } from "./pane";
import { TypedPane } from "./typed-pane";

export class Panes {
  private current: Pane | TypedPane;
  private readonly forProofs: () => Pane;
  private readonly forTyped = once(() => new TypedPane(this.view));

  /** `footer` goes at the end of the pane for proofs. */
  constructor(
    private readonly view: EditorView,
    stub: string,
    say: Say,
    additions: Additions | undefined,
    footer: HTMLElement,
  ) {
    this.forProofs = once(() => {
      const pane = new Pane(view, stub, say, additions);
      pane.dom.append(footer);
      return pane;
    });
    this.current = this.wanted();
  }

  get dom(): HTMLElement {
    return this.current.dom;
  }

  update(update: ViewUpdate): void {
    const wanted = this.wanted();
    if (wanted !== this.current) this.dom.replaceWith(wanted.dom);
    this.current = wanted;
    wanted.update(update);
  }

  private wanted(): Pane | TypedPane {
    return this.view.state.field(analysis).typed ? this.forTyped() : this.forProofs();
  }
}
