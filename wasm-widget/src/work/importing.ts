// Imports a file: exported work, a sheet's theory, or proofs.
import { type Checker, proofsOf } from "../checker/checker";
import type { Question } from "../checker/types";
import { isUntouched } from "../page";
import { phrase } from "../phrases";
import { type Version, newWriter, unstamped, withImported, without } from "./draft";
import { type Entry, putAside, trimmed } from "./entry";
import type { Work } from "./format";
import type { Store } from "./store";

export const SCRATCHPAD_ID = "_scratchpad";

/** The course's editors by their ids. Those of exercises have their questions. */
export type Editors = Map<string, Question | null>;

/**
 * A text under an id goes to that exercise, exactly as it was typed. Any other proof goes to the
 * exercises with its goal, and a text with a proof that has none goes to the scratchpad as well.
 */
export function workInProofs(text: string, editors: Editors, checker: Checker, store: Store): Work {
  const found = new Map<string, string[]>();
  const add = (id: string, source: string) => {
    // Older theories have a proof in the standard layout, which alone makes no other version.
    const isTidied = (own: string) => checker.call("tidy", { text: own }) === source;
    found.set(id, [...(found.get(id) ?? []), store.texts(id).find(isTidied) ?? source]);
  };
  const isIsabelle = /⊩|\\<tturnstile>|^theory\s/m.test(text);
  const answers = isIsabelle ? checker.call("answers", { text }) : [{ id: null, texts: [text] }];
  const hasGoal = (source: string) => proofsOf(checker.assess(source)).some((it) => it.goal);
  if (!answers.some(({ id, texts }) => id !== null || texts.some(hasGoal)))
    throw new Error(phrase("It is not exported work, and has no proof that can be read."));
  for (const { id, texts } of answers)
    for (const source of texts)
      if (id === null) addByGoal(source, editors, checker, add);
      else add(id, source);
  return new Map([...found].map(([id, texts]) => [id, { draft: unstamped(texts), earlier: [] }]));
}

function addByGoal(
  source: string,
  editors: Editors,
  checker: Checker,
  add: (id: string, source: string) => void,
): void {
  const proofs = proofsOf(checker.assess(source));
  let isAllPlaced = true;
  for (const { from, to } of proofs) {
    const text = proofs.length > 1 ? `${source.slice(from, to)}\n` : source;
    const goal = proofsOf(checker.assess(source.slice(from, to)))[0]?.goal?.usual;
    const answered = [...editors].filter(
      ([, question]) =>
        question &&
        question.asked === goal &&
        checker.assess(text, question).view.kind === "proofs",
    );
    for (const [id] of answered) add(id, text);
    isAllPlaced &&= answered.length > 0;
  }
  if (!isAllPlaced || proofs.length > 1) add(SCRATCHPAD_ID, source);
}

/** How many drafts went where. */
export interface Imported {
  placed: number;
  /** Those of the placed ones whose editor keeps a different text of the student's. */
  differing: number;
  /** Those whose id no editor of the course has. */
  unknown: number;
}

/** Replaces nothing that the student has written. An untouched text, on either side, is no draft. */
export function importWork(store: Store, work: Work, file: string, editors: Editors): Imported {
  const [writer, counts] = [newWriter(), { placed: 0, differing: 0, unknown: 0 }];
  for (const [id, { draft, earlier }] of work) {
    const isStub = ({ text }: Version) => isUntouched(text, editors.get(id)?.stub ?? "");
    const [own, texts] = [store.entry(id), without(draft, isStub).versions.map(({ text }) => text)];
    const kept = texts.length ? without(own.draft, isStub) : own.draft;
    store.save(id, {
      draft: withImported(kept, texts, writer, file),
      earlier: trimmed([...own.earlier, ...earlier]),
    });
    if (!texts.length) continue;
    counts[editors.has(id) ? "placed" : "unknown"]++;
    if (editors.has(id) && store.texts(id)[0] !== texts[0]) counts.differing++;
  }
  return counts;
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
