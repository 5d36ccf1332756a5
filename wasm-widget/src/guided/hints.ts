// A hint in three stages: which formula, then which rule and term, then the whole step.
import type { Edit } from "../checker/types";
import { button, element, fill } from "../dom";
import type { Hint } from "./types";

const NONE =
  "No hint: no proof was found from here. If a branch is a dead end, go back to where it was lost.";

/** `ask` gives undefined if it was cancelled. */
export function hintControls(
  ask: () => Promise<Hint | null | undefined>,
  write: (edit: Edit) => void,
): HTMLElement {
  const words = element("div", { role: "status" });
  let hint: Hint | null | undefined;
  let stage = 0;

  async function advance(): Promise<void> {
    if (!hint) {
      fill(words, "Searching…");
      hint = await ask();
      fill(words, hint === null && NONE);
      if (!hint) return;
    }
    const { formula, rule, term, keepsCopy, edit } = hint;
    const stages = [
      [
        "Next hint",
        element("p", {}, "Work on ", element("span", { class: "mc-statement" }, formula), "."),
      ],
      [
        "Show the step",
        element(
          "p",
          {},
          "Use ",
          element("code", {}, rule),
          term && " with ",
          term && element("code", {}, term),
          keepsCopy ? ", and keep a copy of the formula." : ".",
        ),
      ],
      ["Write it for me", element("pre", { tabindex: 0 }, edit.insert.trim())],
    ] as const;
    const next = stages[stage++];
    if (!next) {
      write(edit);
      return;
    }
    more.textContent = next[0];
    words.append(next[1]);
  }

  const more = button("Hint", advance);
  return element("div", { class: "mc-hints" }, words, more);
}
