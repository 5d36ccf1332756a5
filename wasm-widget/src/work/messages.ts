// What pages and the storage page say to each other. Every request gets one reply, in order.
import type { Draft } from "./format";

export type Request = { course: string } & (
  | { kind: "load" }
  /** `base` is the text that the sender believes is stored. Any other is kept among `others`. */
  | { kind: "save"; id: string; draft: Draft; base: string | undefined }
  | { kind: "scheme"; scheme: string }
);

export type Reply =
  | { kind: "ready" }
  /** Another tab has written something. */
  | { kind: "changed" }
  | { kind: "done"; canSave: boolean; drafts: [string, Draft][]; scheme?: string | null };
