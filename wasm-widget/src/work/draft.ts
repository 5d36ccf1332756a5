// One editor's text as a multi-value register, so that any two copies can be merged. Each text is
// stamped by the page that wrote it, and each copy has a version vector of the stamps it has seen.
// A text gives way to its successor, and two concurrent texts are both kept.

export interface Version {
  text: string;
  writer: string;
  /** A counter that grows with each of the writer's texts. It is roughly the time in milliseconds. */
  at: number;
  /** The file that it was imported from, until the student edits it. */
  file?: string;
}

export interface Draft {
  /** The editor shows the first, and offers the others until the student has chosen. */
  versions: Version[];
  /** For each writer, the latest `at` that this copy has or has replaced. */
  seen: Map<string, number>;
}

/** The size of `seen`. Dropping a writer loses nothing: at worst, an old text is offered again. */
const MOST_WRITERS = 100;

export const NO_DRAFT: Draft = { versions: [], seen: new Map() };

export const newWriter = () => Math.random().toString(36).slice(2, 12);
const thisPage = newWriter();

export function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

/** Edits come first, the latest on top. Imported texts come after them, the earliest on top. */
function byPrecedence(one: Version, other: Version): number {
  const weight = ({ at, file }: Version) => (file === undefined ? -at : at);
  return weight(one) - weight(other) || compare(one.writer, other.writer);
}

export function draftOf(versions: Version[], seen: Iterable<[string, number]>): Draft {
  const distinct = versions
    .toSorted(byPrecedence)
    .filter(({ text }, position, all) => all.findIndex((it) => it.text === text) === position);
  const latest = new Map<string, number>();
  for (const [writer, at] of [...seen, ...versions.map((it) => [it.writer, it.at] as const)])
    latest.set(writer, Math.max(at, latest.get(writer) ?? 0));
  const isKept = ([writer]: [string, number], rank: number) =>
    rank < MOST_WRITERS || distinct.some((it) => it.writer === writer);
  const ranked = [...latest].sort(([a, one], [b, other]) => other - one || compare(a, b));
  return { versions: distinct, seen: new Map(ranked.filter(isKept)) };
}

export function mergeDrafts(one: Draft, other: Draft): Draft {
  const survives = ({ writer, at }: Version, beside: Draft) =>
    at > (beside.seen.get(writer) ?? 0) ||
    beside.versions.some((it) => it.writer === writer && it.at === at);
  const versions = [
    ...one.versions.filter((it) => survives(it, other)),
    ...other.versions.filter((it) => survives(it, one)),
  ];
  return draftOf(versions, [...one.seen, ...other.seen]);
}

/** A stamp later than any that the draft has seen, even if the clock has been set back. */
function nextTime(draft: Draft): number {
  return Math.max(Date.now(), ...[...draft.seen.values()].map((at) => at + 1));
}

/** Makes `text` the shown version, and keeps the existing versions as alternatives. */
export function shownFirst(draft: Draft, text: string): Draft {
  return draftOf([{ text, writer: thisPage, at: nextTime(draft) }, ...draft.versions], draft.seen);
}

/** Replaces the shown version by `text`. */
export function edited(draft: Draft, text: string): Draft {
  return shownFirst({ ...draft, versions: draft.versions.slice(1) }, text);
}

export function without(draft: Draft, isRemoved: (version: Version) => boolean): Draft {
  return { ...draft, versions: draft.versions.filter((version) => !isRemoved(version)) };
}

/** The texts of one import share a `writer`, by which the import can be undone. */
export function withImported(draft: Draft, texts: string[], writer: string, file: string): Draft {
  const start = nextTime(draft);
  const versions = texts.map((text, position) => ({ text, writer, at: start + position, file }));
  return draftOf([...draft.versions, ...versions], draft.seen);
}

/** Stamps each text with its hash, so that all pages agree, and a time older than any edit. */
export function unstamped(texts: string[]): Draft {
  const version = (text: string, position: number): Version => {
    let hash = 0x811c9dc5;
    for (let unit = 0; unit < text.length; unit++)
      hash = Math.imul(hash ^ text.charCodeAt(unit), 0x01000193);
    return { text, writer: `${text.length}-${(hash >>> 0).toString(36)}`, at: position ? 1 : 2 };
  };
  return draftOf(texts.map(version), []);
}
