// What the tutor's wasm is asked, and what it replies.
import type { Edit, Model } from "../checker/types";

export interface Question {
  call: "standing" | "hint" | "apply";
  text: string;
  /** Positions among the proofs, the proof's open branches, and the branch's formulas. */
  proof: number;
  branch?: number;
  formula?: number;
  term?: string;
  keepsCopy?: boolean;
}

export type Standing =
  | { kind: "provable" | "unknown" }
  /** `lost` is a step, counted from 0. */
  | { kind: "dead-end"; model: Model; lost?: number | "goal" };

export interface Hint {
  formula: string;
  rule: string;
  term?: string;
  keepsCopy: boolean;
  edit: Edit;
}

export type Applied = { edit: Edit } | { refusal: string; needsTerm: boolean };

export interface Answers {
  standing: Standing;
  hint: Hint;
  apply: Applied;
}
