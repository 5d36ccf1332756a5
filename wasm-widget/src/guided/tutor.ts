// Asks the tutor in a worker, so that typing never waits. It is loaded on first use.
import { load, once } from "../page";
import type { Answers, Question } from "./types";

const loadTutor = once(async () => {
  const { worker, wasm } = await load("tutor.js", "minicalcTutor");
  // From file://, a worker can be started only from a Blob.
  return { url: URL.createObjectURL(new Blob([worker], { type: "text/javascript" })), wasm };
});

export class Tutor {
  private worker: Worker | undefined;
  private awaited: ((answer: unknown) => void)[] = [];
  private round = 0;

  /** Gives null if there is no answer, and undefined if the question was cancelled. */
  async ask<Call extends Question["call"]>(
    question: Question & { call: Call },
  ): Promise<Answers[Call] | null | undefined> {
    const round = this.round;
    const source = await loadTutor().catch(() => null);
    if (round !== this.round) return undefined;
    if (!source) return null;
    if (!this.worker) {
      this.worker = new Worker(source.url);
      this.worker.onmessage = ({ data }) => this.awaited.shift()?.(data);
      this.worker.onerror = () => this.stop(null);
      this.worker.postMessage(source.wasm);
    }
    this.worker.postMessage(question);
    return (await new Promise<unknown>((resolve) => this.awaited.push(resolve))) as
      Answers[Call] | null | undefined;
  }

  /** A search cannot be interrupted, so a busy worker is ended, and the next question gets a new one. */
  cancel(): void {
    this.round++;
    if (this.awaited.length) this.stop(undefined);
  }

  private stop(answer: null | undefined): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.awaited.splice(0)) resolve(answer);
  }
}
