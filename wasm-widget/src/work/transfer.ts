// The buttons for export and import, which move all work in one file.
import { loadChecker } from "../checker/checker";
import { button, element, onceButton, sayIn } from "../dom";
import { type Opened, download, filePicker } from "../files";
import { course } from "../page";
import { counted, phrase } from "../phrases";
import { exportWork, readExport } from "./format";
import {
  type Editors,
  type Imported,
  SCRATCHPAD_ID,
  importWork,
  lastImported,
  undoImport,
  workInProofs,
} from "./importing";
import type { Store } from "./store";

export function exportButton(store: Store): HTMLButtonElement {
  return button(phrase("Export all work"), () =>
    download(`${course}-work.json`, exportWork(course, store.work)),
  );
}

/** The warning to show if saving fails. */
export function savingTrouble({ saving }: Store): string | undefined {
  if (saving === "not")
    return phrase("Your work is not being saved: this browser's storage is blocked or full.");
  if (saving === "partly")
    return phrase(
      "Your work is not being saved safely: some storage is blocked or full, or a file of the course is missing.",
    );
  return undefined;
}

export function transferControls(store: Store, editors: Editors): HTMLElement {
  const outcome = element("p", { class: "mc-outcome", role: "status" });
  const say = sayIn(outcome);

  async function open(file: Opened): Promise<void> {
    const checker = await loadChecker();
    await store.loaded;
    const isExport = /\.json$/i.test(file.name) || file.text.trimStart().startsWith("{");
    const found = isExport
      ? readExport(file.text)
      : { course, work: workInProofs(file.text, editors, checker, store) };
    const hasLooseProofs = !isExport && found.work.has(SCRATCHPAD_ID);
    const take = () =>
      say(report(store, importWork(store, found.work, file.name, editors), file, hasLooseProofs));
    if (found.course === course) take();
    else {
      const doubt = phrase('This work is from another course, "{course}".', {
        course: found.course,
      });
      say(doubt, " ", button(phrase("Import it anyway"), take));
    }
  }

  const picker = filePicker(open, say);
  const choose = button(phrase("Import work"), () => picker.click());
  const undo = onceButton("", () => {
    const imported = lastImported(store);
    if (imported) undoImport(store, imported);
    say(phrase("The import is undone, except for the texts that you have edited since."));
    choose.focus();
  });
  const drawUndo = () => {
    const file = lastImported(store)?.file;
    undo.hidden = file === undefined;
    undo.textContent = phrase("Undo the import of {file}", { file: file ?? "" });
  };
  store.onChange(drawUndo);
  drawUndo();
  const buttons = element(
    "div",
    { class: "mc-buttons" },
    exportButton(store),
    choose,
    undo,
    picker,
  );
  return element("div", { class: "mc-transfer" }, buttons, outcome);
}

function report(
  store: Store,
  counts: Imported,
  { doubt }: Opened,
  hasLooseProofs: boolean,
): string {
  const sentences = [
    counted(counts.placed, "Imported {count} draft.", "Imported {count} drafts."),
    doubt,
    hasLooseProofs && phrase("The file's own text is in the scratchpad."),
    counts.differing > 0 &&
      phrase(
        "For {count} of them you had a different text here. Yours was kept, and its editor offers the imported one.",
        { count: counts.differing },
      ),
    counts.unknown > 0 &&
      counted(
        counts.unknown,
        "{count} other is for no exercise of this course, and is listed at the end of this page.",
        "{count} others are for no exercise of this course, and are listed at the end of this page.",
      ),
    store.saving === "not" &&
      phrase("This browser cannot save them, so they will be gone when you leave this page."),
  ];
  return sentences.filter(Boolean).join(" ");
}
