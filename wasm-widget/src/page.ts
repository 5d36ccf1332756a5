// What the build tells the widget through its script tag, and loading the site's other scripts.
import { element } from "./dom";
import { phrase } from "./phrases";

const script = document.currentScript as HTMLScriptElement;

export const course = script.dataset.course ?? "";

export type Naming = "strings" | "numbers";
export const siteNaming: Naming = script.dataset.isabelle === "numbers" ? "numbers" : "strings";

/** The files of the course's Isabelle theory, as URLs from the top of the site. */
export const theoryFiles = script.dataset.theories?.split(" ") ?? [];

/** The URL of a file, given from the widget's own folder. */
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

/** Runs a script that sets a global, and gives that. From file://, data can be loaded no other way. */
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
