// This page's view of the saved work. It is kept in two places, since no one place lasts in every
// browser: the page's own storage, and the storage page's. Each is brought up to date from the other.
import { course, once, toolUrl } from "../page";
import { type Entry, NO_ENTRY, isSameEntry, mergeEntries } from "./entry";
import { type Work, asEntry, entryRecord } from "./format";
import { StorageFrame, patiently } from "./frame";
import type { Done, Request } from "./messages";
import { answer, draftPrefix, isPreference, touch, uniqueProbe } from "./shelf";

interface Place {
  ask(request: Request, use: (done: Done) => void): void;
  /** False if loading or a test write failed, until a later write succeeds. */
  works: boolean;
  /** The ids of the entries that could not be written here. */
  unsaved: Set<string>;
}

export class Store {
  /** Includes this page's edits even when they could not be saved, so they can be exported. */
  readonly work: Work = new Map();
  readonly preferences = new Map<string, string>();
  readonly loaded: Promise<void>;

  private readonly listeners = new Set<(ids: string[]) => void>();
  private readonly frame = new StorageFrame(toolUrl("storage.html"), (key) => this.follow(key));
  /** The page's own storage is synchronous, so an edit is stored even if the page closes straight after. */
  private readonly own: Place = {
    ask: (request, use) => use(answer(request)),
    works: true,
    unsaved: new Set(),
  };
  private readonly shared: Place = {
    ask: (request, use) => {
      if (this.isOneStorage && request.kind === "put") this.own.ask(request, use);
      else void this.frame.ask(request).then(use);
    },
    works: true,
    unsaved: new Set(),
  };
  private readonly probe = uniqueProbe();
  /**
   * In Chromium the two places are one, and the storage page sees it with a delay. If it wrote
   * too, its older text could replace the last keys just as the page is left.
   */
  private isOneStorage = false;

  constructor() {
    // Browsers do not always tell local files of each other's changes.
    addEventListener("focus", () => void this.refresh());
    addEventListener("pageshow", (event) => void (event.persisted && this.refresh()));
    this.loaded = patiently(this.refresh()).then((hasAnswered) => {
      if (!hasAnswered) this.shared.works = false;
    });
  }

  /** "partly" if one of the two places fails, which loses the work in some browsers. */
  get saving(): "fully" | "partly" | "not" {
    const failing = [this.own, this.shared].filter((it) => !it.works || it.unsaved.size);
    return (["fully", "partly"] as const)[failing.length] ?? "not";
  }

  /** An editor's texts: the one that is shown, and then its alternatives. */
  texts(id: string): string[] {
    return this.entry(id).draft.versions.map(({ text }) => text);
  }

  entry(id: string): Entry {
    return this.work.get(id) ?? NO_ENTRY;
  }

  /** The ids of the editors that have a text. */
  get ids(): string[] {
    return [...this.work.keys()].filter((id) => this.texts(id).length);
  }

  /** `listener` gets the ids of the entries that changed, which may be none. */
  onChange(listener: (ids: string[]) => void): void {
    this.listeners.add(listener);
  }

  /** `entry` must be derived from the current `this.entry(id)`. */
  save(id: string, entry: Entry): void {
    if (isSameEntry(entry, this.entry(id))) return;
    this.work.set(id, entry);
    this.put(this.own, id);
    this.put(this.shared, id);
    this.notify([id]);
  }

  prefer(name: string, value: string): void {
    // The value is set after each reply, since the reply to an earlier `load` may come in between.
    for (const place of [this.own, this.shared]) {
      place.ask({ course, kind: "prefer", name, value }, () => {
        this.preferences.set(name, value);
        this.notify([]);
      });
    }
  }

  private put(place: Place, id: string): void {
    place.ask({ course, kind: "put", id, record: entryRecord(this.entry(id)) }, (done) => {
      const before = this.saving;
      place.works ||= done.canSave;
      if (done.canSave) place.unsaved.delete(id);
      else place.unsaved.add(id);
      const { news } = this.absorb(done);
      if (news.length) this.put(place === this.own ? this.shared : this.own, id);
      if (news.length || this.saving !== before) this.notify(news);
    });
  }

  /** Merges a reply. `news` are the ids that changed here, and `current` those up to date there. */
  private absorb({ drafts }: Done): { news: string[]; current: Set<string> } {
    const [news, current] = [[] as string[], new Set<string>()];
    for (const [id, record] of drafts) {
      const entry = asEntry(record) ?? NO_ENTRY;
      const merged = mergeEntries(this.entry(id), entry);
      if (!isSameEntry(merged, this.entry(id))) news.push(id);
      if (isSameEntry(merged, entry)) current.add(id);
      this.work.set(id, merged);
    }
    return { news, current };
  }

  private load(place: Place, id: string | undefined, then?: () => void): void {
    place.ask({ course, kind: "load", id }, (done) => {
      const { news, current } = this.absorb(done);
      if (id === undefined) place.works = done.canSave;
      for (const [name, value] of done.preferences ?? []) {
        // The page's own preference may be stale in Firefox, but may be the only copy in WebKit.
        if (place === this.shared || !this.preferences.has(name)) this.preferences.set(name, value);
      }
      for (const known of id === undefined ? this.work.keys() : [id])
        if (!current.has(known)) this.put(place, known);
      if (place === this.shared) for (const changed of news) this.put(this.own, changed);
      if (news.length || id === undefined) this.notify(news);
      then?.();
    });
  }

  private refresh(): Promise<true> {
    this.load(this.own, undefined);
    return new Promise((resolve) =>
      this.load(this.shared, undefined, () => {
        this.sendProbe();
        resolve(true);
      }),
    );
  }

  /** Finds out whether the two places are one: only then does the storage page see the probe. */
  private sendProbe(): void {
    try {
      if (!this.isOneStorage) touch(this.probe);
    } catch {
      // Storage is blocked or full, which the load has shown.
    }
  }

  private follow(key: string | null): void {
    const prefix = draftPrefix(course);
    if (key === this.probe) this.isOneStorage = true;
    else if (key?.startsWith(prefix)) this.load(this.shared, key.slice(prefix.length));
    else if (key && isPreference(key)) void this.refresh();
  }

  private notify(ids: string[]): void {
    for (const listener of this.listeners) listener(ids);
  }
}

export const openStore = once(() => new Store());
