// Asks the tutor in a worker, so that typing never waits. It is loaded on first use.
import type { TutorReply, TutorRequest } from "../checker/types";
import type { Payload, Variant } from "../checker/wasm";
import { load, once } from "../page";
import type { WorkerReply } from "./worker";

const loadTutor = once(async () => {
  const { worker, wasm } = await load("tutor.js", "minicalcTutor");
  // From file://, a worker can be started only from a Blob.
  return { url: URL.createObjectURL(new Blob([worker], { type: "text/javascript" })), wasm };
});

export class Tutor {
  private worker: Worker | undefined;
  private awaited: ((answer: WorkerReply) => void)[] = [];
  private round = 0;

  /** Gives undefined if the request was cancelled, and throws if the tutor failed. */
  async ask<Name extends Variant<TutorRequest>>(
    name: Name,
    request: Payload<TutorRequest, Name>,
  ): Promise<Payload<TutorReply, Name> | undefined> {
    const round = this.round;
    const source = await loadTutor();
    if (round !== this.round) return undefined;
    if (!this.worker) {
      this.worker = new Worker(source.url);
      this.worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => this.awaited.shift()?.(data);
      this.worker.onerror = ({ message }) => this.stop({ failure: message });
      this.worker.postMessage(source.wasm);
    }
    this.worker.postMessage([name, request]);
    const answer = await new Promise<WorkerReply>((resolve) => this.awaited.push(resolve));
    if ("failure" in answer) throw new Error(answer.failure);
    return answer.reply as Payload<TutorReply, Name> | undefined;
  }

  /** A search cannot be interrupted, so a busy worker is ended, and the next question gets a new one. */
  cancel(): void {
    this.round++;
    if (this.awaited.length) this.stop({ reply: undefined });
  }

  private stop(answer: WorkerReply): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.awaited.splice(0)) resolve(answer);
  }
}
