// The marks as the page knows them: the file's, with the changes that are not in it yet on top.
// A change waits in the browser's storage until the program has written it, so it survives a file
// that is open in Excel, a reload, and a restart of the program.
import type { Change, Entry, Given, Report } from "./types";

const POLL_MS = 1500;
const MOST_UNDONE = 200;

export const NOTHING: Given = { points: null, comment: "", isOutdated: false };

/** What one keystroke changed. It is saved, refused and undone as a whole. */
export interface Batch {
  id: string;
  changes: Change[];
  /** Why the program refused it. */
  refusal?: string;
}

const keyOf = (student: string, exercise: string) => `${exercise}\n${student}`;

/** Storage may be full or switched off. The page then still has everything until it is closed. */
export function ignoringErrors<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export async function request<Reply>(path: string, body?: unknown): Promise<Reply> {
  const options = body === undefined ? {} : { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(path, options).catch(() => {
    throw new Error("the program has stopped. Run it again, and open the address that it prints");
  });
  if (response.ok) return (await response.json()) as Reply;
  throw new Error("the program has been started again. Open the new address that it printed");
}

export class Ledger {
  /** Why nothing can be saved at the moment. */
  problem = "";
  onChange: () => void = () => {};
  private readonly prefix: string;
  private entries = new Map<string, Entry>();
  private unsaved = new Map<string, Given>();
  private version = "unknown";
  private batches: Batch[];
  private history: Batch[];
  private isSyncing = false;

  constructor(fileId: string) {
    this.prefix = `minicalc-review:1:${fileId}:`;
    const stored = () =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(this.prefix))
        .sort()
        .map((key) => JSON.parse(localStorage.getItem(key) ?? "") as Batch);
    this.batches = ignoringErrors(stored) ?? [];
    const history = () => JSON.parse(sessionStorage.getItem(this.prefix) ?? "[]") as Batch[];
    this.history = ignoringErrors(history) ?? [];
  }

  get waiting(): Batch[] {
    return this.batches.filter((batch) => !batch.refusal);
  }

  get refused(): Batch[] {
    return this.batches.filter((batch) => batch.refusal);
  }

  get canUndo(): boolean {
    return this.history.length > 0;
  }

  own(student: string, exercise: string): Given {
    const key = keyOf(student, exercise);
    return this.unsaved.get(key) ?? this.entries.get(key)?.own ?? NOTHING;
  }

  others(student: string, exercise: string): Given {
    return this.entries.get(keyOf(student, exercise))?.others ?? NOTHING;
  }

  async start(): Promise<void> {
    await this.sync();
    setInterval(() => void this.sync(), POLL_MS);
  }

  change(changes: Change[]): void {
    if (changes.length === 0) return;
    this.history = [...this.history, this.send(changes)].slice(-MOST_UNDONE);
    this.changed();
  }

  /** Returns the changes that it has taken back. */
  undo(): Change[] {
    const changes = this.history.pop()?.changes ?? [];
    const reversed = changes.map((it) => ({ ...it, before: it.after, after: it.before }));
    if (reversed.length > 0) this.send(reversed);
    this.changed();
    return changes;
  }

  forget(batch: Batch): void {
    this.batches = this.batches.filter((it) => it !== batch);
    ignoringErrors(() => localStorage.removeItem(this.prefix + batch.id));
    this.changed();
  }

  private send(changes: Change[]): Batch {
    // Ids sort in the order of the changes, also within one millisecond.
    const order = Math.max(Date.now(), parseInt(this.batches.at(-1)?.id ?? "0") + 1);
    const batch = { id: `${order}-${Math.random()}`, changes };
    this.batches.push(batch);
    this.store(batch);
    void this.sync();
    return batch;
  }

  private store(batch: Batch): void {
    ignoringErrors(() => localStorage.setItem(this.prefix + batch.id, JSON.stringify(batch)));
  }

  /** Sends the waiting changes in order, or else asks whether the files have changed. */
  private async sync(): Promise<void> {
    if (this.isSyncing) return;
    this.isSyncing = true;
    const { problem, version } = this;
    try {
      do await this.exchange(this.waiting[0]);
      while (!this.problem && this.waiting.length > 0);
    } catch (error) {
      this.problem = error instanceof Error ? error.message : String(error);
    }
    this.isSyncing = false;
    if (problem !== this.problem || version !== this.version) this.changed();
  }

  private async exchange(batch: Batch | undefined): Promise<void> {
    const { version, marks, obstacle } = await (batch
      ? request<Report>("marks", batch.changes)
      : request<Report>(`marks/${this.version}`));
    this.version = version;
    if (marks) this.entries = new Map(marks.map((it) => [keyOf(it.student, it.exercise), it]));
    this.problem = obstacle?.kind === "blocked" ? obstacle.reason : "";
    if (!batch || this.problem) return;
    if (obstacle) {
      batch.refusal = obstacle.reason;
      this.history = this.history.filter((it) => it.id !== batch.id);
      this.store(batch);
      this.changed();
      return;
    }
    // An undo must name the mark as the file has it, which may have tidied the comment.
    for (const change of batch.changes)
      change.after = this.entries.get(keyOf(change.student, change.exercise))?.own ?? NOTHING;
    this.forget(batch);
  }

  private changed(): void {
    const changes = this.waiting.flatMap((batch) => batch.changes);
    this.unsaved = new Map(changes.map((it) => [keyOf(it.student, it.exercise), it.after]));
    ignoringErrors(() => sessionStorage.setItem(this.prefix, JSON.stringify(this.history)));
    this.onChange();
  }
}
