// Small helpers over the DOM. Text only ever goes in as text, never as HTML.
import { phrase } from "./phrases";

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      made.setAttribute(name, value === true ? "" : String(value));
  }
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(
  label: string,
  action: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", class: "mc-button", ...attributes }, label);
  made.addEventListener("click", () => void action());
  return made;
}

/** A double click runs its action only once. It is for an action that must not happen twice. */
export function onceButton(label: string, action: () => unknown): HTMLButtonElement {
  const made = button(label, () => undefined);
  made.addEventListener("click", ({ detail }) => {
    if (detail < 2) action();
  });
  return made;
}

/** Shows the outcome of what the student has just done. */
export type Say = (...words: Child[]) => void;

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : "");

/** Runs an action that may fail, and then says why. */
export async function reporting(say: Say, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    say(`${phrase("That did not work:")} ${messageOf(error)}`);
  }
}

export function reportingButton(label: string, action: () => unknown, say: Say): HTMLButtonElement {
  return button(label, () => reporting(say, action));
}

/** Says things by filling `place`. */
export function sayIn(place: Element): Say {
  return (...words) => fill(place, ...words);
}

/** A button that does not take the focus, so a phone's keyboard stays open. */
export function keyButton(
  label: string,
  action: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = button(label, action, attributes);
  made.addEventListener("mousedown", (event) => event.preventDefault());
  return made;
}

export function all(selector: string, root: ParentNode = document): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(selector)];
}

/** A diagnostic's text, in which backticks mark code. */
export function prose(text: string): Child[] {
  return text.split("`").map((part, position) => (position % 2 ? element("code", {}, part) : part));
}

/** A phrase with an element in the place of its `{formula}`. */
export function around(text: string, formula: Node): Child[] {
  const [before, ...after] = text.split("{formula}");
  return [before, formula, after.join("")];
}
