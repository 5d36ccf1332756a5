// This page's view of the saved work. Only an edit or an import writes, so an idle tab never does.
import { element } from "../dom";
import { course, once, toolUrl } from "../page";
import type { Draft, Work } from "./format";
import type { Reply, Request } from "./messages";

/** Editors start without their saved text if the storage page takes longer than this. */
const PATIENCE_MS = 4000;

type Done = Extract<Reply, { kind: "done" }>;

export class Store {
  /** It has this page's edits even when they could not be saved, so they can be exported. */
  readonly work: Work = new Map();
  readonly loaded: Promise<void>;
  scheme: string | null = null;

  private readonly frame = element("iframe", {
    src: toolUrl("storage.html"),
    hidden: true,
    title: "Saved work",
  });
  private readonly listeners = new Set<(ids: string[]) => void>();
  /** Requests wait here until the storage page is ready. */
  private queued: Request[] | undefined = [];
  private readonly awaited: ((reply: Done) => void)[] = [];
  /** For each draft that is not yet safely stored: its latest edit, and the text that is stored. */
  private readonly unsaved = new Map<
    string,
    { draft: Draft; stored: string | undefined; failed: boolean }
  >();
  private isWorking = true;

  constructor() {
    addEventListener("message", (event: MessageEvent<Reply>) => {
      if (event.source === this.frame.contentWindow) this.receive(event.data);
    });
    // Browsers do not always tell local files of each other's changes.
    addEventListener("focus", () => void this.refresh());
    addEventListener("pageshow", (event) => void (event.persisted && this.refresh()));
    document.body.append(this.frame);
    this.loaded = new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.isWorking = false;
        resolve();
      }, PATIENCE_MS);
      void this.refresh().then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  get isSaving(): boolean {
    return this.isWorking && ![...this.unsaved.values()].some((edit) => edit.failed);
  }

  /** `listener` gets the ids of the drafts that changed, which may be none. */
  onChange(listener: (ids: string[]) => void): void {
    this.listeners.add(listener);
  }

  async save(id: string, draft: Draft): Promise<void> {
    const [earlier, previous] = [this.unsaved.get(id), this.work.get(id)?.text];
    const edit = {
      draft,
      stored: earlier ? earlier.stored : previous,
      failed: earlier?.failed ?? false,
    };
    this.unsaved.set(id, edit);
    this.work.set(id, draft);
    const reply = await this.send({
      course,
      kind: "save",
      id,
      draft,
      base: edit.failed ? edit.stored : previous,
    });
    const latest = this.unsaved.get(id);
    if (!latest) return;
    latest.failed = !reply.canSave;
    const stored = reply.drafts[0]?.[1];
    if (stored) {
      this.isWorking = true;
      latest.stored = stored.text;
      // The storage page may have found another tab's text, which a later edit must not drop.
      const found = stored.others?.filter((other) => !draft.others?.includes(other)) ?? [];
      if (latest === edit) this.unsaved.delete(id);
      if (latest === edit) this.work.set(id, stored);
      else if (found.length)
        void this.save(id, { ...latest.draft, others: [...(latest.draft.others ?? []), ...found] });
    }
    this.notify([id]);
  }

  setScheme(scheme: string): void {
    this.scheme = scheme;
    void this.send({ course, kind: "scheme", scheme });
  }

  private async refresh(): Promise<void> {
    const reply = await this.send({ course, kind: "load" });
    const isNews = ([id, draft]: [string, Draft]) =>
      !this.unsaved.has(id) && JSON.stringify(draft) !== JSON.stringify(this.work.get(id));
    const news = reply.drafts.filter(isNews);
    for (const [id, draft] of news) this.work.set(id, draft);
    this.isWorking = reply.canSave;
    this.scheme = reply.scheme ?? this.scheme;
    this.notify(news.map(([id]) => id));
  }

  private notify(ids: string[]): void {
    for (const listener of this.listeners) listener(ids);
  }

  private send(request: Request): Promise<Done> {
    if (this.queued) this.queued.push(request);
    else this.post(request);
    return new Promise((resolve) => this.awaited.push(resolve));
  }

  private post(request: Request): void {
    this.frame.contentWindow?.postMessage(request, "*");
  }

  private receive(reply: Reply): void {
    if (reply.kind === "done") this.awaited.shift()?.(reply);
    else if (reply.kind === "changed") void this.refresh();
    else {
      for (const request of this.queued ?? []) this.post(request);
      this.queued = undefined;
    }
  }
}

export const openStore = once(() => new Store());
