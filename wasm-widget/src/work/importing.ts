// Imports a file: exported work, a sheet's theory, or proofs.
import { type Checker, NO_PROOF, proofsOf } from "../checker/checker";
import type { Question } from "../checker/types";
import { siteNaming } from "../page";
import { phrase } from "../phrases";
import { type Version, newWriter, unstamped, withImported, without } from "./draft";
import { type Entry, putAside, trimmed } from "./entry";
import type { Work } from "./format";
import type { Store } from "./store";

export const SCRATCHPAD_ID = "_scratchpad";

export interface Exercise {
  id: string;
  question: Question | null;
  /** If so, writing the goal already counts as work. */
  isTranslation: boolean;
}

/** Each proof goes to its exercise, and a text with any other proof to the scratchpad as well. */
export function workInProofs(
  text: string,
  exercises: Exercise[],
  checker: Checker,
  store: Store,
): Work {
  const texts = new Map<string, string[]>();
  const add = (id: string, source: string) => {
    // A proof that differs from the student's own only in its layout is not another version.
    const formOf = (text: string) => checker.call("isabelle", { text, naming: siteNaming });
    const form = formOf(source);
    const same = store.texts(id).find((own) => form !== null && formOf(own) === form);
    texts.set(id, [...(texts.get(id) ?? []), same ?? source]);
  };
  const isIsabelle = /⊩|\\<tturnstile>|^theory\s/m.test(text);
  const answers = isIsabelle ? checker.call("answers", { text }) : [{ id: null, source: text }];
  if (
    !answers.some(({ source }) => proofsOf(checker.assess(source)).some((it) => it.goal)) &&
    !answers[0]?.id
  )
    throw new Error(phrase("It is not exported work, and has no proof that can be read."));
  for (const { id, source } of answers) {
    const exercise = exercises.find((it) => it.id === id);
    if (id === null) addByGoal(source, exercises, checker, add);
    else if (!exercise || !isUntouched(source, exercise, checker)) add(id, source);
  }
  return new Map([...texts].map(([id, all]) => [id, { draft: unstamped(all), earlier: [] }]));
}

function isUntouched(source: string, exercise: Exercise, checker: Checker): boolean {
  const { verdict, outcome, view } = checker.assess(source, exercise.question);
  if (view.kind !== "proofs") return outcome === "untouched" && !source.includes("(*");
  const { proofs } = view;
  const { steps, isBlank } = proofs[0] ?? NO_PROOF;
  if (isBlank) return ["", `(* ${exercise.question?.asked ?? ""} *)`].includes(source.trim());
  return (
    !exercise.isTranslation && verdict === "unfinished" && proofs.length === 1 && !steps.length
  );
}

function addByGoal(
  source: string,
  exercises: Exercise[],
  checker: Checker,
  add: (id: string, source: string) => void,
): void {
  const proofs = proofsOf(checker.assess(source));
  let isAllPlaced = true;
  for (const { from, to } of proofs) {
    const text = proofs.length > 1 ? `${source.slice(from, to)}\n` : source;
    const goal = proofsOf(checker.assess(source.slice(from, to)))[0]?.goal?.usual;
    const answered = exercises.filter(
      ({ question }) =>
        question?.asked === goal && checker.assess(text, question).view.kind === "proofs",
    );
    for (const { id } of answered) add(id, text);
    isAllPlaced &&= answered.length > 0;
  }
  if (!isAllPlaced || proofs.length > 1) add(SCRATCHPAD_ID, source);
}

/** Never replaces a text. Returns the number of editors that already had a different one. */
export function importWork(store: Store, imported: Work, file: string): number {
  const writer = newWriter();
  let differing = 0;
  for (const [id, { draft, earlier }] of imported) {
    const [own, texts] = [store.entry(id), draft.versions.map(({ text }) => text)];
    if (own.draft.versions.length && store.texts(id)[0] !== texts[0]) differing++;
    store.save(id, {
      draft: withImported(own.draft, texts, writer, file),
      earlier: trimmed([...own.earlier, ...earlier]),
    });
  }
  return differing;
}

/** The most recently imported text that the student has not edited since. */
export function lastImported(store: Store): Version | undefined {
  const versions = [...store.work.values()].flatMap(({ draft }) => draft.versions);
  return versions.filter(({ file }) => file !== undefined).sort((a, b) => b.at - a.at)[0];
}

export function undoImport(store: Store, { writer }: Version): void {
  const isImported = (version: Version) => version.writer === writer;
  for (const [id, entry] of store.work) {
    let undone: Entry = { ...entry, draft: without(entry.draft, isImported) };
    for (const { text } of entry.draft.versions.filter(isImported))
      undone = putAside(undone, text, "unimported");
    store.save(id, undone);
  }
}
