// Colours from the checker's own lexer, with the classes that the built pages use.
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { assessment, hasProofs, task } from "./assessment";

/** At most this many characters are coloured, which matters only for a huge line. */
const LONGEST_RANGE = 30_000;

/** A model or a formula may have signs that are invalid in a proof, so those get no colour there. */
const ALWAYS_COLOURED = ["comment", "connective", "quantifier", "index"];

function coloursIn({ state, viewport: { from, to } }: EditorView): DecorationSet {
  const range = {
    text: state.field(assessment).text,
    from,
    to: Math.min(to, from + LONGEST_RANGE),
  };
  const tokens = (state.facet(task).checker.attempt("tokens", range) ?? []).filter(
    ({ kind }) => hasProofs(state) || ALWAYS_COLOURED.includes(kind),
  );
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
