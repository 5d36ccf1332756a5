// Starts an editor when its block comes near the screen, so a long sheet opens at once.
import { all } from "../dom";
import { once, stubOf } from "../page";
import { type Assistant, openWorkspace } from "./workspace";

export function startEditors(assistant: Assistant | undefined): void {
  const starters = new Map<Element, () => unknown>();
  const observer = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) if (entry.isIntersecting) starters.get(entry.target)?.();
    },
    { rootMargin: "300px" },
  );
  for (const block of all(".mc-block[data-exercise]")) {
    const stub = block.querySelector<HTMLElement>(".mc-stub");
    if (!stub) continue;
    const start = once(async () => {
      observer.unobserve(block);
      const opening = openWorkspace(block, stubOf(block), assistant);
      let hasFocus = document.activeElement === stub;
      stub.addEventListener("focus", () => (hasFocus = true));
      const view = await opening;
      // The stub is hidden now, so the focus must move on from it.
      if (hasFocus && [stub, document.body].includes(document.activeElement as HTMLElement))
        view?.focus();
    });
    starters.set(block, start);
    stub.tabIndex = 0;
    stub.addEventListener("focus", () => void start());
    observer.observe(block);
  }
}
