// All that is kept for one editor: its draft, and the texts that it had before.
import { type Draft, NO_DRAFT, compare, mergeDrafts } from "./draft";

export const REASONS = ["proved", "reset", "replaced", "discarded", "unimported"] as const;

export interface Earlier {
  text: string;
  reason: (typeof REASONS)[number];
  /** When it was replaced, in milliseconds. */
  at: number;
}

export interface Entry {
  draft: Draft;
  /** The latest first. */
  earlier: Earlier[];
}

export const NO_ENTRY: Entry = { draft: NO_DRAFT, earlier: [] };

/** Limits on the earlier versions. The last proved one and the latest other one are always kept. */
const MOST_EARLIER = 10;
const MOST_CHARACTERS = 100_000;

export function trimmed(earlier: Earlier[]): Earlier[] {
  const sorted = earlier.toSorted(
    (one, other) =>
      other.at - one.at || compare(one.reason, other.reason) || compare(one.text, other.text),
  );
  const proved = sorted.find(({ reason }) => reason === "proved");
  const others: Earlier[] = [];
  let characters = 0;
  for (const next of sorted) {
    if (next.reason === "proved" || others.some(({ text }) => text === next.text)) continue;
    characters += next.text.length;
    if (others.length === MOST_EARLIER || (others.length && characters > MOST_CHARACTERS)) break;
    others.push(next);
  }
  return sorted.filter((it) => it === proved || others.includes(it));
}

export function putAside(entry: Entry, text: string, reason: Earlier["reason"]): Entry {
  const at = Math.max(Date.now(), (entry.earlier[0]?.at ?? 0) + 1);
  return { ...entry, earlier: trimmed([{ text, reason, at }, ...entry.earlier]) };
}

export function mergeEntries(one: Entry, other: Entry): Entry {
  return {
    draft: mergeDrafts(one.draft, other.draft),
    earlier: trimmed([...one.earlier, ...other.earlier]),
  };
}

export function isSameEarlier(one: Entry, other: Entry): boolean {
  const key = ({ earlier }: Entry) => earlier.map(({ reason, at }) => `${reason} ${at}`).join();
  return key(one) === key(other);
}

/** Equal stamps mean equal texts, so only the stamps are compared. */
export function isSameEntry(one: Entry, other: Entry): boolean {
  const key = ({ draft }: Entry) =>
    JSON.stringify([draft.versions.map(({ writer, at }) => [writer, at]), [...draft.seen]]);
  return key(one) === key(other) && isSameEarlier(one, other);
}
