// The bar on a page with exercises: its progress, and the download of all its answers for Isabelle.
import { loadChecker } from "../checker/checker";
import type { Assessment } from "../checker/types";
import { WasmError } from "../checker/wasm";
import { all, element, fill, messageOf, reportingButton, sayIn } from "../dom";
import { download } from "../files";
import { areAllProofs, hasEditor, isByHand, load, questionOf, theoryFiles, toolUrl } from "../page";
import { chosenNaming, withNamingSwitch } from "../pane/naming";
import { phrase } from "../phrases";
import { openStore } from "../work/store";
import { followProgress, summary } from "./progress";

const isDone = ({ verdict, outcome, view }: Assessment) =>
  view.kind === "prose" ? outcome !== "untouched" : verdict === "proved";

export function showSheetProgress(): void {
  const exercises = all(".mc-exercise");
  const [first] = exercises;
  if (!first) return;
  for (const exercise of exercises)
    for (const points of all(".mc-points", exercise))
      points.dataset.proved = phrase(areAllProofs([exercise]) ? "Proved" : "Solved");
  const tally = element("a", { class: "mc-tally", href: toolUrl("progress.html") });
  const outcome = element("p", { class: "mc-outcome", role: "status" });
  const save = async () => fill(outcome, await downloadTheory(exercises).catch(tooLarge));
  const downloadButton = reportingButton(phrase("Download .thy"), save, sayIn(outcome));
  const bar = element(
    "div",
    { class: "mc-sheet-bar" },
    tally,
    withNamingSwitch(downloadButton, () => fill(outcome)),
    theoryFiles.length > 0 && theoryLinks(outcome),
    outcome,
  );
  const title = document.querySelector("h1");
  if (title) title.after(bar);
  else first.before(bar);
  void followProgress(exercises, (standings) => {
    fill(tally, ...summary(standings));
    for (const { item, assessment } of standings) {
      if (assessment) item.dataset.verdict = assessment.verdict;
      else if (!item.classList.contains("mc-editing")) delete item.dataset.verdict;
    }
  });
}

function tooLarge(error: unknown): string {
  if (!(error instanceof WasmError && error.kind === "out-of-memory")) throw error;
  return phrase("The answers are too large to put in one file.");
}

function theoryLinks(outcome: HTMLElement): HTMLElement {
  const links = theoryFiles.flatMap((file, position) => {
    const name = file.slice(file.lastIndexOf("/") + 1);
    const link = element("a", { href: toolUrl(`../${file}`), download: name }, name);
    // From file://, a browser would show the file and not save it.
    link.addEventListener("click", (event) => {
      event.preventDefault();
      load("theories.js", "minicalcTheories").then(
        (texts) => download(name, texts[name] ?? ""),
        (error: unknown) => fill(outcome, messageOf(error)),
      );
    });
    return [position ? ", " : " ", link];
  });
  return element("div", { class: "mc-theories" }, phrase("Keep it beside:"), ...links);
}

async function downloadTheory(exercises: HTMLElement[]): Promise<string> {
  const store = openStore();
  const [checker] = await Promise.all([loadChecker(), store.loaded]);
  const answers = exercises.flatMap((block) => {
    const [id = "", question] = [block.dataset.exercise, questionOf(block)];
    if (!question || !hasEditor(block)) return [];
    const label = block.querySelector(".mc-label")?.textContent ?? "";
    return { label, id, question, text: store.texts(id)[0] ?? question.stub };
  });
  const title = document.querySelector("h1")?.textContent ?? document.title;
  const theory = checker.call("theory", {
    title,
    answers,
    naming: chosenNaming(),
    takenNames: checker.takenNames,
  });
  download(`${theory.name}.thy`, theory.text);
  const unfinished = answers
    .filter(({ text, question }) => !isDone(checker.assess(text, question)))
    .map(({ label }) => label);
  const done = areAllProofs(exercises) ? "Every answer is proved." : "Every exercise is solved.";
  const standing = unfinished.length
    ? phrase("Unfinished: {names}.", { names: unfinished.join(", ") })
    : phrase(exercises.some(isByHand) ? "Every exercise with an editor is answered." : done);
  return `${phrase("Saved as {name}; keep that name.", { name: `${theory.name}.thy` })} ${standing}`;
}
