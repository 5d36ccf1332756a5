// The page with the progress of the whole course, and export and import.
import { all, element, fill } from "../dom";
import { hasEditor, questionOf } from "../page";
import { signedOutcome } from "../pane/message";
import { phrase } from "../phrases";
import { type Editors, SCRATCHPAD_ID } from "../work/importing";
import { type Store, openStore } from "../work/store";
import { savingTrouble, transferControls } from "../work/transfer";
import { type Standing, followProgress, summary } from "./progress";

export function showOverview(): void {
  const overview = document.querySelector<HTMLElement>("[data-overview]");
  if (!overview) return;
  const total = element("p", { class: "mc-tally" });
  const advice = element("p", {});
  const orphans = element("section", {});
  const items = all("[data-progress]", overview);
  const others = overview.querySelector<HTMLElement>("[data-editors]")?.dataset.editors ?? "";
  const editors: Editors = new Map([
    ...[SCRATCHPAD_ID, ...others.split(" ")].map((id) => [id, null] as const),
    ...items.map((item) => [item.dataset.progress ?? "", questionOf(item)] as const),
  ]);
  overview.prepend(total, advice, transferControls(openStore(), editors));
  overview.append(orphans);
  const sheets = all(".mc-sheet", overview).map((sheet) => {
    const tally = element("p", { class: "mc-tally" });
    sheet.firstElementChild?.after(tally);
    return { sheet, tally };
  });
  for (const item of items) item.prepend(element("span", { class: "mc-state" }));
  void followProgress(items, (standings, store) => {
    fill(total, ...summary(standings));
    advice.textContent =
      savingTrouble(store) ??
      phrase(
        "Your work is saved in this browser. Export it to keep a copy, or before you move the course to another folder, browser or computer.",
      );
    let next = 0;
    for (const { sheet, tally } of sheets)
      fill(tally, ...summary(standings.slice(next, (next += sheet.querySelectorAll("li").length))));
    for (const standing of standings) drawState(standing, store);
    drawOrphans(orphans, store, editors);
  });
}

function drawState({ item, id, assessment }: Standing, store: Store): void {
  if (assessment) item.dataset.verdict = assessment.verdict;
  else delete item.dataset.verdict;
  const versions = store.texts(id).length > 1 ? `, ${phrase("two versions")}` : "";
  const state = item.querySelector(".mc-state");
  const unstarted = phrase(hasEditor(item) ? "Not started" : "Handed in separately");
  if (state) fill(state, ...(assessment ? [...signedOutcome(assessment), versions] : [unstarted]));
}

/** Work whose exercise has been removed, or has a new id, can still be read and copied. */
function drawOrphans(section: HTMLElement, store: Store, editors: Editors): void {
  const drafts = store.ids.filter((id) => !editors.has(id));
  const entries = drafts.map((id) =>
    element(
      "details",
      {},
      element("summary", {}, id),
      ...store.texts(id).map((it) => element("pre", { tabindex: 0 }, it)),
    ),
  );
  fill(
    section,
    drafts.length > 0 &&
      element("h2", {}, phrase("Work on exercises that are no longer in the course")),
    ...entries,
  );
}
