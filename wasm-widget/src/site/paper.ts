// Prepares a page for printing, and restores it afterwards.
import { type Checker, loadChecker } from "../checker/checker";
import { all, element } from "../dom";
import { isUntouched, questionOf, stubOf } from "../page";
import { signedOutcome } from "../pane/message";
import { openStore } from "../work/store";

/** Elements that cannot wrap. The print styles scale each down by its measured width. */
const WIDE = ".mc-trees, .mc-display > .katex-display, .table > table";

function measure(wide: HTMLElement): void {
  const ems = wide.scrollWidth / parseFloat(getComputedStyle(wide).fontSize);
  wide.style.setProperty("--mc-ems", ems.toFixed(1));
}

function answerIn(block: HTMLElement, checker: Checker | undefined): HTMLElement[] {
  const [text] = openStore().texts(block.dataset.exercise ?? "");
  if (text === undefined || isUntouched(text, stubOf(block))) return [];
  const found = checker?.assess(text, questionOf(block));
  const line = found && element("p", { class: `mc-is-${found.verdict}` }, ...signedOutcome(found));
  return [
    block.appendChild(
      element("div", { class: "mc-printed" }, element("pre", {}, text.trimEnd()), line),
    ),
  ];
}

export function prepareForPaper(): void {
  let checker: Checker | undefined;
  // `beforeprint` cannot wait for the checker, so it is loaded as soon as the page has saved work.
  if (document.querySelector("[data-exercise], [data-proof]")) {
    const store = openStore();
    const load = () => {
      const hasWork = () =>
        all("[data-exercise]").some((it) => store.texts(it.dataset.exercise ?? "").length);
      if (!checker && hasWork())
        loadChecker().then(
          (loaded) => (checker = loaded),
          () => undefined,
        );
    };
    store.onChange(load);
    load();
  }
  let [opened, added]: [HTMLElement[], HTMLElement[]] = [[], []];
  const putBack = () => {
    for (const box of opened) box.removeAttribute("open");
    for (const answer of added) answer.remove();
    [opened, added] = [[], []];
  };
  addEventListener("beforeprint", () => {
    putBack();
    opened = all("details:not([open], .mc-hint)");
    for (const box of opened) box.setAttribute("open", "");
    added = all(".mc-block[data-exercise]").flatMap((block) => answerIn(block, checker));
    document.documentElement.classList.add("mc-measuring");
    for (const wide of all(WIDE)) if (wide.scrollWidth) measure(wide);
    document.documentElement.classList.remove("mc-measuring");
  });
  addEventListener("afterprint", putBack);
}
