// How work is stored and exported. `docs/saved-work.md` describes both, and later versions must go on
// reading them.
import { phrase } from "../phrases";
import { type Draft, type Version, draftOf, unstamped } from "./draft";
import { type Earlier, type Entry, REASONS, trimmed } from "./entry";

const STORED_VERSION = 2;
const EXPORT_VERSION = 1;
const FORMAT = "minicalc-work";

/** Entries by the ids of their editors. */
export type Work = Map<string, Entry>;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function asVersion(stamp: unknown, text: string | undefined): Version[] {
  const [writer, at, file] = asList(stamp);
  if (text === undefined || typeof writer !== "string" || typeof at !== "number") return [];
  return [typeof file === "string" ? { text, writer, at, file } : { text, writer, at }];
}

function asDraft({ text, others, stamps, seen }: Record<string, unknown>): Draft {
  const texts = [text, ...asList(others)].filter((it) => typeof it === "string");
  const versions = asList(stamps).flatMap((stamp, position) => asVersion(stamp, texts[position]));
  const isEmptied = Array.isArray(stamps) && text === "" && !stamps.length;
  if (versions.length < texts.length && !isEmptied) return unstamped(texts);
  const times = Object.entries(isRecord(seen) ? seen : {});
  return draftOf(
    versions,
    times.filter((time): time is [string, number] => typeof time[1] === "number"),
  );
}

export function asEarlier(value: unknown): Earlier[] {
  const read = ({ text, reason, at }: Record<string, unknown>) =>
    typeof text === "string" && typeof at === "number"
      ? [{ text, at, reason: REASONS.find((known) => known === reason) ?? "replaced" }]
      : [];
  return trimmed(asList(value).filter(isRecord).flatMap(read));
}

/** Reads a record of any version: stored, exported, or sent by a storage page. */
export function asEntry(value: unknown): Entry | undefined {
  if (!isRecord(value) || typeof value.text !== "string") return undefined;
  return { draft: asDraft(value), earlier: asEarlier(value.earlier) };
}

/** The fields of version 1, which release 1 can still read. */
function textsOf({ versions }: Draft): object {
  const [text = "", ...others] = versions.map((version) => version.text);
  return others.length ? { text, others } : { text };
}

export function draftRecord(draft: Draft): object {
  const stamps = draft.versions.map(({ writer, at, file }) =>
    file === undefined ? [writer, at] : [writer, at, file],
  );
  const seen = Object.fromEntries(draft.seen);
  return { version: STORED_VERSION, ...textsOf(draft), stamps, seen };
}

export function earlierRecord(earlier: Earlier[]): object {
  return { version: STORED_VERSION, earlier };
}

export function readEarlierRecord(value: unknown): Earlier[] {
  return isRecord(value) ? asEarlier(value.earlier) : [];
}

export function entryRecord({ draft, earlier }: Entry): object {
  return { ...draftRecord(draft), earlier };
}

export function exportWork(course: string, work: Work): string {
  const records = [...work]
    .filter(([, { draft }]) => draft.versions.length)
    .map(([id, { draft, earlier }]): [string, object] => [
      id,
      earlier.length ? { ...textsOf(draft), earlier } : textsOf(draft),
    ]);
  const exported = new Date().toISOString();
  const head = { format: FORMAT, version: EXPORT_VERSION, course, exported };
  return `${JSON.stringify({ ...head, work: Object.fromEntries(records) }, null, 2)}\n`;
}

/** Throws an error whose message is for the student. */
export function readExport(json: string): { course: string; work: Work } {
  const file = parseJson(json);
  const damaged = new Error(phrase("It is not exported work, or it is damaged."));
  if (!isRecord(file) || file.format !== FORMAT) throw damaged;
  if (file.version !== EXPORT_VERSION)
    throw new Error(phrase("It was exported by a newer version of this course."));
  if (!isRecord(file.work)) throw damaged;
  const work: Work = new Map();
  for (const [id, value] of Object.entries(file.work)) {
    const entry = asEntry(value);
    if (!entry) throw new Error(phrase('It is damaged: "{id}" has no text.', { id }));
    work.set(id, entry);
  }
  return { course: typeof file.course === "string" ? file.course : "", work };
}
