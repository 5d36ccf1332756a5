// Colours from the checker's own lexer, with the classes that the built pages use.
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { analysis, task } from "./analysis";

/** A line longer than a screenful has no more than this coloured. */
const LONGEST_RANGE = 30_000;

/** In a model or a formula, the signs that a proof may not have are in order. */
const TYPED_KINDS = ["comment", "connective", "quantifier", "index"];

function coloursIn(view: EditorView): DecorationSet {
  const { from, to } = view.viewport;
  const { text, typed } = view.state.field(analysis);
  const tokens = view.state
    .facet(task)
    .checker.tokens(text, { from, to: Math.min(to, from + LONGEST_RANGE) })
    .filter(({ kind }) => !typed || TYPED_KINDS.includes(kind));
  return Decoration.set(
    tokens.map((token) =>
      Decoration.mark({ class: `mc-${token.kind}` }).range(token.from, token.to),
    ),
  );
}

export const colours = ViewPlugin.define(
  (view) => ({
    decorations: coloursIn(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = coloursIn(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);
