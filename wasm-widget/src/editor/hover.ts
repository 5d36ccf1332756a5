// An index lights up its quantifier, under the pointer or the cursor, and a rule shows its schema.
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip } from "@codemirror/view";
import { element } from "../dom";
import { schema } from "../pane/reference";
import { assessment, task } from "./assessment";

/** Finding a binder parses the text again, which is too slow to do on each move in a huge one. */
const LONGEST_TEXT = 400_000;

const pointAt = StateEffect.define<number | null>();

const pointer = StateField.define<number | null>({
  create: () => null,
  update(position, transaction) {
    const moved = transaction.effects.findLast((effect) => effect.is(pointAt));
    return moved ? moved.value : transaction.docChanged ? null : position;
  },
});

/** The start of the word at `position`, if that is a quantifier or an index. */
function bindingWordAt(state: EditorState, position: number): number | null {
  const word = state.wordAt(position);
  return word && /^(\d+|Uni|Exi)$/.test(state.sliceDoc(word.from, word.to)) ? word.from : null;
}

const bindings = EditorView.decorations.compute([pointer, "selection", assessment], (state) => {
  const position = state.field(pointer) ?? bindingWordAt(state, state.selection.main.head);
  if (position === null || state.doc.length > LONGEST_TEXT) return Decoration.none;
  const { text } = state.field(assessment);
  const spans = state.facet(task).checker.attempt("binding", { text, position }) ?? [];
  return Decoration.set(
    spans.map(({ from, to }, rank) =>
      Decoration.mark({ class: rank ? "mc-bound" : "mc-binder" }).range(from, to),
    ),
  );
});

function movePointer(view: EditorView, position: number | null): void {
  if (position !== view.state.field(pointer)) view.dispatch({ effects: pointAt.of(position) });
}

const followPointer = EditorView.domEventObservers({
  mousemove(event, view) {
    const isOnToken =
      event.target instanceof Element &&
      event.target.closest(".mc-index, .mc-quantifier, .mc-bound, .mc-binder");
    const position = isOnToken && !event.buttons ? view.posAtCoords(event) : null;
    movePointer(view, position === null ? null : bindingWordAt(view.state, position));
  },
  mouseleave: (_, view) => movePointer(view, null),
});

const ruleSchemas = hoverTooltip(({ state }, position) => {
  const word = state.wordAt(position);
  const rule =
    word &&
    state
      .facet(task)
      .checker.rules.find((it) => it.names.includes(state.sliceDoc(word.from, word.to)));
  if (!word || !rule) return null;
  return {
    pos: word.from,
    end: word.to,
    above: true,
    create: () => ({ dom: element("div", { class: "mc-tip" }, schema(rule)) }),
  };
});

export const hover = [pointer, bindings, followPointer, ruleSchemas];
