// Shows the pane for what the text is read as. An answer may go from a proof to a model, and back.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { View } from "../checker/types";
import { assessment } from "../editor/assessment";
import { formulaPane, modelPane } from "./model-panes";
import { prosePane } from "./prose-pane";
import { ProofPane, type ProofPaneOptions } from "./proof-pane";

interface Pane {
  readonly dom: HTMLElement;
  update(update: ViewUpdate): void;
}

/** A new `View` in Rust is a type error here until it has a pane. */
const PANES: Record<View["kind"], (editor: EditorView, options: ProofPaneOptions) => Pane> = {
  proofs: (editor, options) => new ProofPane(editor, options),
  model: modelPane,
  formula: formulaPane,
  prose: prosePane,
};

export class Panes implements Pane {
  private readonly made: Partial<Record<View["kind"], Pane>> = {};
  private current: Pane;

  constructor(
    private readonly editor: EditorView,
    private readonly options: ProofPaneOptions,
  ) {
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

  private wanted(): Pane {
    const { kind } = this.editor.state.field(assessment).view;
    return (this.made[kind] ??= PANES[kind](this.editor, this.options));
  }
}
