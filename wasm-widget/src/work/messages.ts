// What pages and a storage page say to each other. Every request gets one reply, in order. A course
// in another folder may be of any release, so `load` and its `drafts` must stay as they are.

export type Request = { course: string } & (
  | { kind: "load"; id?: string }
  | { kind: "put"; id: string; record: unknown }
  | { kind: "prefer"; name: string; value: string }
);

export interface Done {
  kind: "done";
  canSave: boolean;
  drafts: [id: string, record: unknown][];
  preferences?: [name: string, value: string][];
}

export type Reply =
  /** The first message. It carries the port for all later ones. */
  | { kind: "ready" }
  /** Another page has written under this key, or has cleared the storage. */
  | { kind: "changed"; key: string | null }
  | Done;
