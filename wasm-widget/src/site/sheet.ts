// The bar on a page with exercises: its progress, and the download of all its answers for Isabelle.
import { stubOf } from "../blocks/lazy";
import { loadChecker } from "../checker/checker";
import { all, button, element, fill } from "../dom";
import { download } from "../files";
import { load, theoryFiles, toolUrl } from "../page";
import { chosenNaming, withNamingSwitch } from "../pane/naming";
import { phrase } from "../phrases";
import { openStore } from "../work/store";
import { followProgress, summary } from "./progress";

export function showSheetProgress(): void {
  const exercises = all(".mc-exercise");
  const [first] = exercises;
  if (!first) return;
  for (const exercise of exercises)
    for (const points of all(".mc-points", exercise))
      points.dataset.proved = exercise.dataset.answer ? phrase("Solved") : phrase("Proved");
  const tally = element("a", { class: "mc-tally", href: toolUrl("progress.html") });
  const outcome = element("p", { class: "mc-outcome", role: "status" });
  const downloadButton = button(phrase("Download .thy"), async () =>
    fill(outcome, await downloadTheory(exercises)),
  );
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
    for (const { item, verdict } of standings) {
      if (verdict) item.dataset.verdict = verdict;
      else if (!item.classList.contains("mc-editing")) delete item.dataset.verdict;
    }
  });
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
        (error: unknown) => fill(outcome, error instanceof Error && error.message),
      );
    });
    return [position ? ", " : " ", link];
  });
  return element("div", { class: "mc-theories" }, phrase("Keep it beside:"), ...links);
}

async function downloadTheory(exercises: HTMLElement[]): Promise<string> {
  const store = openStore();
  const [checker] = await Promise.all([loadChecker(), store.loaded]);
  const answers = exercises.map((block) => {
    const { exercise: id = "" } = block.dataset;
    const label = block.querySelector(".mc-label")?.textContent ?? "";
    return {
      label,
      title: `${label} (${id})`,
      question: block.dataset,
      text: store.texts(id)[0] ?? stubOf(block),
    };
  });
  const theory = checker.theory(
    document.querySelector("h1")?.textContent ?? document.title,
    answers,
    chosenNaming(),
  );
  if (!theory) return phrase("The answers are too large to put in one file.");
  download(`${theory.name}.thy`, theory.text);
  const unfinished = answers
    .filter(({ text, question }) => checker.check(text, question).verdict !== "proved")
    .map(({ label }) => label);
  const standing = unfinished.length
    ? phrase("Unfinished: {names}.", { names: unfinished.join(", ") })
    : phrase(
        exercises.some(({ dataset }) => dataset.answer)
          ? "Every exercise is solved."
          : "Every answer is proved.",
      );
  return `${phrase("Saved as {name}; keep that name.", { name: `${theory.name}.thy` })} ${standing}`;
}
