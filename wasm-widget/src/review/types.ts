// What `grade --review` sends and takes. The Rust side is in src/grade/results/review.rs and
// src/cli/grade/review.

export interface Class {
  title: string;
  /** The marks file that the page writes, and a hash of its full path. */
  file: string;
  fileId: string;
  students: { name: string; notes: string[] }[];
  exercises: Exercise[];
}

export interface Exercise {
  /** Empty for the totals, which the page treats as one more exercise. */
  id: string;
  name: string;
  /** The sheet's title, on the first exercise of each if there are several. */
  heading: string | null;
  possible: number;
  questionHtml: string;
  /** The staff's answer. */
  key: string;
  groups: Group[];
}

/** Equal answers to one exercise. */
export interface Group {
  /** Their fingerprint. */
  answer: string;
  automatic: number;
  /** Null if the exercise was not attempted. */
  verdict: string | null;
  /** Whether the automatic mark cannot stand alone. */
  needsPerson: boolean;
  /** Positions in `students`. */
  rows: number[];
}

export interface Given {
  points: number | null;
  comment: string;
  /** Whether it was given for an earlier answer. */
  isOutdated: boolean;
}

export interface Change {
  student: string;
  exercise: string;
  answer: string;
  before: Given;
  after: Given;
}

export interface Entry {
  student: string;
  exercise: string;
  /** From the file that the page writes. */
  own: Given | null;
  /** From the other marks files. */
  others: Given | null;
}

export interface Report {
  version: string;
  /** Null if the page has this version already. */
  marks: Entry[] | null;
  obstacle: { kind: "blocked" | "refused"; reason: string } | null;
}
