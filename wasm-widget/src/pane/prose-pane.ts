// The line under an answer in prose. The page cannot judge it, and says only that it is there.
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { element } from "../dom";
import { assessment } from "../editor/assessment";
import { phrase } from "../phrases";

export function prosePane(editor: EditorView) {
  const word = element("strong", {});
  const draw = ({ state }: EditorView | ViewUpdate) => {
    const isBlank = state.field(assessment).outcome === "untouched";
    word.textContent = isBlank ? phrase("Not started") : phrase("Answered");
  };
  draw(editor);
  const line = element(
    "p",
    { class: "mc-verdict" },
    word,
    element("span", {}, phrase("A person marks this answer.")),
  );
  const head = element("div", { class: "mc-pane-head" }, line);
  return { dom: element("div", { class: "mc-pane" }, head), update: draw };
}
