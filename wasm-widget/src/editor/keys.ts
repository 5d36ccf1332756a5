// The editor's keys, and the list of them for students. Tab is left to move the focus.
import { closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap, redo } from "@codemirror/commands";
import { foldKeymap } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { openSearchPanel, searchKeymap } from "@codemirror/search";
import { type KeyBinding, keymap } from "@codemirror/view";
import { phrase } from "../phrases";
import { carry, toggleComments } from "./commands";

/** AltGr, which Windows reports as Ctrl+Alt, and Alt on a Mac type characters, so stay unbound. */
const typesACharacter = ({ key = "" }: KeyBinding) => /Alt-(?:Shift-)?.$/.test(key);

const standard = [closeBracketsKeymap, defaultKeymap, historyKeymap, foldKeymap, searchKeymap];

export const plainKeys = keymap.of(
  [defaultKeymap, historyKeymap, searchKeymap]
    .flat()
    .filter((binding) => !typesACharacter(binding)),
);

export const keys = keymap.of([
  { key: "Mod-Enter", run: carry },
  { key: "Mod-/", run: toggleComments },
  { key: "Ctrl-h", mac: "Cmd-Alt-f", run: openSearchPanel, scope: "editor search-panel" },
  // CodeMirror has this one only on Linux and on a Mac.
  { key: "Mod-Shift-z", run: redo, preventDefault: true },
  { key: "F8", run: nextDiagnostic },
  ...standard.flat().filter((binding) => !typesACharacter(binding)),
]);

const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

export const CARRY_KEY = `${MOD}+Enter`;

export function keyList(): [keys: string, effect: string][] {
  return [
    [CARRY_KEY, phrase("Copy the open sequents under the rule. Again: go to the next rule's line")],
    ["Alt+↑, Alt+↓", phrase("Move the line. With Shift: copy it")],
    [`${MOD}+Shift+K`, phrase("Delete the line")],
    [`${MOD}+/`, phrase("Make the lines comments, or code again")],
    [`${MOD}+F`, phrase("Find and replace")],
    [`${MOD}+Z`, phrase("Undo. With Shift: redo")],
    ["F8", phrase("Go to the next error")],
    ["Tab", phrase("Leave the editor")],
  ];
}
