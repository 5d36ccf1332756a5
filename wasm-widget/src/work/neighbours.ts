// Brings work over from the earlier folders of the course. Firefox ties storage to a file's path,
// so next week's zip would otherwise start empty. The other folders are only read.
import { element } from "../dom";
import { course, once, toolUrl } from "../page";
import { shownFirst } from "./draft";
import { type Entry, mergeEntries, putAside } from "./entry";
import { earlierFolders } from "./folder-names";
import { asEntry } from "./format";
import { StorageFrame, patiently } from "./frame";
import { type Store, openStore } from "./store";

/** Probes with a style sheet, which fires `error` at once if it is missing. A frame fires nothing. */
function exists(sheet: string): Promise<boolean> {
  return new Promise((resolve) => {
    const link = element("link", { rel: "stylesheet", media: "not all", href: sheet });
    link.onload = link.onerror = (event: Event | string) => {
      link.remove();
      resolve(event instanceof Event && event.type === "load");
    };
    document.head.append(link);
  });
}

async function workIn(folder: string): Promise<[string, unknown][]> {
  if (!(await patiently(exists(`${folder}_minicalc/widget.css`)))) return [];
  const frame = new StorageFrame(`${folder}_minicalc/storage.html`);
  const done = await patiently(frame.ask({ course, kind: "load" }));
  frame.close();
  return done?.drafts ?? [];
}

/** Merges the entries. Our text stays on top, unless the other folder's is a later edit of it. */
function adopted(own: Entry, found: Entry): Entry {
  const [merged, shown] = [mergeEntries(own, found), own.draft.versions[0]?.text];
  const position = merged.draft.versions.findIndex(({ text }) => text === shown);
  if (shown === undefined || position === 0) return merged;
  if (position < 0) return putAside(merged, shown, "replaced");
  return { ...merged, draft: shownFirst(merged.draft, shown) };
}

async function search(store: Store): Promise<number> {
  if (location.protocol !== "file:" || !navigator.userAgent.includes("Gecko/")) return 0;
  const folders = await Promise.all(earlierFolders(toolUrl("..")).map(workIn));
  await store.loaded;
  const found = new Map<string, Entry>();
  for (const [id, record] of folders.flat()) {
    const [entry, nearer] = [asEntry(record), found.get(id)];
    if (entry) found.set(id, nearer ? adopted(nearer, entry) : entry);
  }
  let count = 0;
  for (const [id, entry] of found) {
    const before = store.texts(id);
    store.save(id, adopted(store.entry(id), entry));
    if (store.texts(id).some((text) => !before.includes(text))) count++;
  }
  return count;
}

/** Returns how many editors got a text that they did not have. */
export const bringWorkOver = once(() => search(openStore()));
