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

/** The keys of every editor, also one for prose. */
export const plainKeys = keymap.of([
  { key: "Ctrl-h", mac: "Cmd-Alt-f", run: openSearchPanel, scope: "editor search-panel" },
  // CodeMirror has this one only on Linux and on a Mac.
  { key: "Mod-Shift-z", run: redo, preventDefault: true },
  ...[...defaultKeymap, ...historyKeymap, ...searchKeymap].filter((it) => !typesACharacter(it)),
]);

/** They come before `plainKeys`, some of which they replace. */
export const logicKeys = keymap.of([
  { key: "Mod-Enter", run: carry },
  { key: "Mod-/", run: toggleComments },
  { key: "F8", run: nextDiagnostic },
  ...[...closeBracketsKeymap, ...foldKeymap].filter((it) => !typesACharacter(it)),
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
