// Reads what the build has put in the page for the widget, and loads the site's other scripts.
import type { Naming, Question } from "./checker/types";
import { element } from "./dom";
import { phrase } from "./phrases";

const script = document.currentScript as HTMLScriptElement;

export const course = script.dataset.course ?? "";

export const siteNaming: Naming = script.dataset.isabelle === "numbers" ? "numbers" : "strings";

/** The files of the course's Isabelle theory, as URLs from the top of the site. */
export const theoryFiles = script.dataset.theories?.split(" ") ?? [];

/** Resolves a path against the widget's own folder. */
export function toolUrl(name: string): string {
  return new URL(name, script.src).href;
}

declare global {
  interface Window {
    minicalcChecker?: { wasm: string; takenNames: string };
    minicalcTheories?: Record<string, string>;
    minicalcTutor?: { worker: string; wasm: string };
    minicalcSearchIndex?: [url: string, title: string, passages: [string, string, string][]][];
  }
}

type Provided = "minicalcChecker" | "minicalcTheories" | "minicalcTutor" | "minicalcSearchIndex";

/** Runs a script and returns the global that it sets. From file://, that is the only way to load data. */
export function load<Name extends Provided>(
  file: string,
  name: Name,
): Promise<NonNullable<Window[Name]>> {
  return new Promise((resolve, reject) => {
    const tag = element("script", { src: toolUrl(file) });
    tag.onload = tag.onerror = () => {
      const value = window[name];
      if (value) resolve(value);
      else reject(new Error(phrase("{file} is missing. Unpack the whole zip again.", { file })));
    };
    document.head.append(tag);
  });
}

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** The text that a block's editor starts with. */
export function stubOf(block: HTMLElement): string {
  return block.querySelector(".mc-stub")?.textContent ?? block.dataset.stub ?? "";
}

/** Whether the text has nothing of the student's: it is the stub or nothing, but for white space. */
export function isUntouched(text: string, stub: string): boolean {
  const words = (it: string) => it.trim().split(/\s+/).join(" ");
  return ["", words(stub)].includes(words(text));
}

/** What an exercise's element asks. A playground or a worked proof asks nothing. */
export function questionOf(block: HTMLElement): Question | null {
  const { answer = null, goal, tests } = block.dataset;
  const asked = goal ?? tests ?? (answer === null ? undefined : "");
  return asked === undefined ? null : { answer, asked, stub: stubOf(block) };
}

/** Whether a person marks the exercise, so that the page has no verdict on it. */
export const isByHand = (block: HTMLElement) => "byHand" in block.dataset;

export const hasEditor = (block: HTMLElement) => !("noEditor" in block.dataset);

/** Whether "proved" is the word for all of them. Only other exercises have `data-answer`. */
export const areAllProofs = (blocks: HTMLElement[]) => blocks.every((it) => !it.dataset.answer);
