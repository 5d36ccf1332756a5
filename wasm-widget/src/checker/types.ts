// What the checker's wasm replies. Positions count UTF-16 units, as the editor's do.

export type Verdict = "proved" | "unfinished" | "wrong";

export interface Span {
  from: number;
  to: number;
}

export interface Edit extends Span {
  insert: string;
}

/** What an exercise asks, as its element's `dataset` has it. A free editor has none of it. */
export interface Question {
  /** `countermodel`, `either` or `formula`. A proof exercise has none. */
  answer?: string | undefined;
  /** In usual notation. */
  goal?: string | undefined;
  /** The vocabulary and the test models of a formula. */
  tests?: string | undefined;
}

export interface Analysis {
  /** The best among the tries at an exercise, and the worst among any other proofs. */
  verdict: Verdict;
  /** A model or a formula has one with no steps, which holds its diagnostics. */
  proofs: [Proof, ...Proof[]];
  typed?: Typed;
}

/** An answer that is no proof. `proved` stands for right, as far as the page can tell. */
export interface Typed {
  kind: "model" | "formula";
  verdict: Verdict;
  isBlank: boolean;
  diagnostics: Diagnostic[];
  /** What is missing or wrong in a text that could be read. It has no place. */
  finding?: Diagnostic | undefined;
  /** The formula, with all its brackets. */
  readAs?: string;
  /** The student's, or one in which their formula is wrong. */
  model?: Model | undefined;
}

export interface Model {
  /** A propositional formula has none. */
  domain?: string;
  elements: string[];
  /** One row is a name and its value, several start with a heading, and a huge table has none. */
  tables: { name: string; rows: string[][]; arrows?: [from: number, to: number][] }[];
  /** The lines of an outline, on why the formulas have their truth values. */
  reasons: { depth: number; text: string }[];
}

export interface Proof extends Span {
  verdict: Verdict;
  /** The text has nothing but comments and markers. */
  isBlank: boolean;
  isParsed: boolean;
  /** False in a text that is too long to draw. It then has no goal, steps or open branches. */
  isDrawn: boolean;
  title?: string;
  diagnostics: Diagnostic[];
  goal?: Sequent & { usual: string; bracketed: string };
  /** What is open after the steps that are right. */
  open: Sequent[];
  steps: Step[];
}

export interface Sequent extends Span {
  /** In operators, with indices. */
  formulas: string[];
}

export interface Step extends Span {
  rule: string;
  term?: string;
  status: "right" | "wrong" | "pending";
  sequents: Sequent[];
  links: Link[];
}

/** What a step made of one sequent. The numbers are positions before and after it. */
export interface Link {
  source: number;
  targets: number[];
  byRule: boolean;
  term?: string;
}

export interface Diagnostic extends Span {
  code: string;
  severity: "error" | "warning";
  message: string;
  help?: string;
  labels: (Span & { text: string })[];
  fix?: Edit;
}

export interface Token extends Span {
  kind: string;
}

/** A step, or a goal, up to where the next starts. */
export interface Extent extends Span {
  /** The end of the step after it, which a change in this one makes wrong as well. */
  echoTo: number;
}

export type Carried =
  | { kind: "copied"; edit: Edit }
  /** The cursor is in the goal, or in a step that lists something. That ends at `end`. */
  | { kind: "listed"; end: number }
  | { kind: "closed" | "unread" };

export type Decoded =
  | { kind: "text" | "damaged"; text: string }
  /** It is to be read as Windows-1252. */
  | { kind: "western" }
  | { kind: "refused"; what: string };

export interface RuleSchema {
  /** Its own name, then SeCaV's. */
  names: [string, ...string[]];
  conclusion: string;
  premises: string[];
  condition: string;
}
