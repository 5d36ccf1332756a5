// One page's `localStorage`. A write merges with what is there, so it can never lose another's.
import { NO_DRAFT, unstamped } from "./draft";
import { type Entry, isSameEarlier, isSameEntry, mergeEntries } from "./entry";
import {
  asEntry,
  draftRecord,
  earlierRecord,
  entryRecord,
  parseJson,
  readEarlierRecord,
} from "./format";
import type { Done, Request } from "./messages";

const PREFERENCE = "minicalc-";
const PROBE = "minicalc.probe";

/** Chromium shares one storage among all local files, so keys carry the course's id. */
export const draftPrefix = (course: string) => `minicalc/${encodeURIComponent(course)}/`;

/** Earlier versions have their own keys, so no keystroke rewrites them and no old release drops them. */
const earlierPrefix = (course: string) => `minicalc.earlier/${encodeURIComponent(course)}/`;

export const isPreference = (key: string) => key.startsWith(PREFERENCE);

/** Writes and removes `key`, which fires `storage` in pages that share this storage. May throw. */
export function touch(key: string): void {
  localStorage.setItem(key, "written");
  localStorage.removeItem(key);
}

export const uniqueProbe = () => `${PROBE}.${Math.random()}`;

function namesAfter(prefix: string): string[] {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  return keys.map((key) => key.slice(prefix.length));
}

function read(course: string, id: string): Entry {
  const stored = localStorage.getItem(draftPrefix(course) + id);
  // A record that cannot be parsed is shown as raw text, so that the student can still get at it.
  const draft =
    stored === null ? NO_DRAFT : (asEntry(parseJson(stored))?.draft ?? unstamped([stored]));
  const earlier = localStorage.getItem(earlierPrefix(course) + id) ?? "{}";
  return { draft, earlier: readEarlierRecord(parseJson(earlier)) };
}

function write(course: string, id: string, entry: Entry): Entry {
  const stored = read(course, id);
  const merged = mergeEntries(stored, entry);
  // Earlier versions are written first: if there is no room for them, a reset is not saved either.
  if (!isSameEarlier(merged, stored))
    localStorage.setItem(earlierPrefix(course) + id, JSON.stringify(earlierRecord(merged.earlier)));
  if (!isSameEntry(merged, stored))
    localStorage.setItem(draftPrefix(course) + id, JSON.stringify(draftRecord(merged.draft)));
  return merged;
}

export function answer(request: Request): Done {
  const { course } = request;
  const done: Done = { kind: "done", canSave: false, drafts: [] };
  try {
    if (request.kind === "put") {
      const entry = asEntry(request.record);
      if (entry) done.drafts.push([request.id, entryRecord(write(course, request.id, entry))]);
    } else if (request.kind === "prefer") {
      localStorage.setItem(PREFERENCE + request.name, request.value);
    } else if (request.id === undefined) {
      for (const id of namesAfter(draftPrefix(course)))
        done.drafts.push([id, entryRecord(read(course, id))]);
      const preference = (name: string): [string, string] => [
        name,
        localStorage.getItem(PREFERENCE + name) ?? "",
      ];
      done.preferences = namesAfter(PREFERENCE).map(preference);
      touch(PROBE);
    } else done.drafts.push([request.id, entryRecord(read(course, request.id))]);
    done.canSave = true;
  } catch {
    // Storage is blocked or full. What could be read is still sent.
  }
  return done;
}
