// Lets a block fill the window. The rest of the page is inert meanwhile.
import { button } from "../dom";
import { phrase } from "../phrases";

export function fullWindowButton(block: HTMLElement): HTMLButtonElement {
  let covered: HTMLElement[] = [];
  const isFull = () => block.classList.contains("mc-full");

  function toggle(): void {
    const becomesFull = block.classList.toggle("mc-full");
    made.textContent = becomesFull ? phrase("Leave full window") : phrase("Full window");
    if (becomesFull) covered = surroundings(block);
    for (const part of covered) part.inert = becomesFull;
    if (!becomesFull) block.scrollIntoView({ block: "nearest" });
  }

  const made = button(phrase("Full window"), toggle);
  block.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented && isFull()) toggle();
  });
  return made;
}

function surroundings(inner: HTMLElement): HTMLElement[] {
  const parent = inner.parentElement;
  if (!parent || inner === document.body) return [];
  const siblings = [...parent.children].filter(
    (it): it is HTMLElement => it !== inner && it instanceof HTMLElement,
  );
  return [...siblings, ...surroundings(parent)];
}
