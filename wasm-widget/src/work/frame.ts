// Talks to a storage page in a hidden frame.
import { element } from "../dom";
import { phrase } from "../phrases";
import type { Done, Reply, Request } from "./messages";

/** A storage page that takes longer than this to answer is treated as missing. */
const PATIENCE_MS = 4000;

export class StorageFrame {
  private readonly frame: HTMLIFrameElement;
  /** Requests wait here until the page is ready. */
  private queued: Request[] | undefined = [];
  /** A storage page of release 1 sends no port, so messages go to its window instead. */
  private port: MessagePort | undefined;
  private readonly awaited: ((reply: Done) => void)[] = [];

  constructor(
    url: string,
    private readonly onChange?: (key: string | null) => void,
  ) {
    this.frame = element("iframe", { src: url, hidden: true, title: phrase("Saved work") });
    addEventListener("message", this.onMessage);
    document.body.append(this.frame);
  }

  ask(request: Request): Promise<Done> {
    if (this.queued) this.queued.push(request);
    else this.post(request);
    return new Promise((resolve) => this.awaited.push(resolve));
  }

  close(): void {
    removeEventListener("message", this.onMessage);
    this.frame.remove();
  }

  private post(request: Request): void {
    if (this.port) this.port.postMessage(request);
    else this.frame.contentWindow?.postMessage(request, "*");
  }

  private readonly onMessage = (event: MessageEvent<Reply>): void => {
    if (event.source === this.frame.contentWindow) this.receive(event);
  };

  private receive({ data, ports }: MessageEvent<Reply>): void {
    if (data.kind === "done") this.awaited.shift()?.(data);
    else if (data.kind === "changed") this.onChange?.(data.key);
    else {
      [this.port] = ports;
      if (this.port) this.port.onmessage = (event: MessageEvent<Reply>) => this.receive(event);
      for (const request of this.queued ?? []) this.post(request);
      this.queued = undefined;
    }
  }
}

/** Gives undefined if `promise` takes too long. */
export function patiently<T>(promise: Promise<T>): Promise<T | undefined> {
  return Promise.race([
    promise,
    new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
}
