// The class with its marks: what counts for each answer, and what is left for a person.
import type { Ledger } from "./ledger";
import type { Change, Class, Exercise, Given, Group } from "./types";

export interface Place {
  exercise: Exercise;
  group: Group;
}

export const isTotal = (exercise: Exercise) => exercise.id === "";
export const isEmpty = (mark: Given) => mark.points === null && mark.comment === "";
export const isSame = (one: Given, other: Given) =>
  one.points === other.points && one.comment === other.comment;

/** What the marker sees first among the answers that need no person. */
const VERDICT_ORDER = ["unmarked", "undecided", "unfinished", "wrong", "proved", null];

export class Marking {
  /** The class's exercises, and then the totals. */
  readonly exercises: Exercise[];
  hidesNames = false;
  /** For each exercise, each student's group. */
  private readonly groupOf: Map<Exercise, Map<number, Group>>;
  /** A number for each student that does not follow the alphabet. */
  private readonly numbers: Map<number, number>;

  constructor(
    readonly data: Class,
    readonly ledger: Ledger,
  ) {
    const rows = data.students.map((_, row) => row);
    const alone = { answer: "", automatic: 0, verdict: null, needsPerson: false };
    const totals: Exercise = {
      id: "",
      name: "Totals",
      heading: null,
      questionHtml: "",
      key: "",
      possible: data.exercises.reduce((sum, it) => sum + it.possible, 0),
      groups: rows.map((row) => ({ ...alone, rows: [row] })),
    };
    this.exercises = [...data.exercises, totals];
    const byRow = ({ groups }: Exercise) =>
      new Map(groups.flatMap((group) => group.rows.map((row) => [row, group] as const)));
    this.groupOf = new Map(this.exercises.map((it) => [it, byRow(it)]));
    const hashes = data.students.map(({ name }) => hash(name));
    const shuffled = rows.toSorted((a, b) => (hashes[a] ?? 0) - (hashes[b] ?? 0));
    this.numbers = new Map(shuffled.map((row, position) => [row, position + 1]));
  }

  name(row: number): string {
    return this.hidesNames ? `Student ${this.numbers.get(row)}` : this.student(row);
  }

  own(exercise: Exercise, row: number): Given {
    return this.ledger.own(this.student(row), exercise.id);
  }

  others(exercise: Exercise, row: number): Given {
    return this.ledger.others(this.student(row), exercise.id);
  }

  /** The mark that decides the points: this file's, unless only another file gives any. */
  deciding(exercise: Exercise, row: number): Given {
    const [own, others] = [this.own(exercise, row), this.others(exercise, row)];
    return isEmpty(own) || (own.points === null && others.points !== null) ? others : own;
  }

  needsPerson({ exercise, group }: Place, row: number): boolean {
    const { points, isOutdated } = this.deciding(exercise, row);
    return isOutdated || (group.needsPerson && points === null);
  }

  isOpen(place: Place): boolean {
    return place.group.rows.some((row) => this.needsPerson(place, row));
  }

  /** How many of an exercise's groups need a person. */
  openCount(exercise: Exercise): number {
    return exercise.groups.filter((group) => this.isOpen({ exercise, group })).length;
  }

  /** Null while the answer waits for a person's points. */
  points(exercise: Exercise, row: number): number | null {
    const group = this.groupOf.get(exercise)?.get(row);
    const automatic = group?.verdict === "unmarked" ? null : (group?.automatic ?? 0);
    return this.deciding(exercise, row).points ?? automatic;
  }

  total(row: number): number {
    const sum = this.exercises.reduce((all, it) => all + (this.points(it, row) ?? 0), 0);
    return Math.max(0, Math.round(sum * 100) / 100);
  }

  /** What needs a person comes first, and then the larger groups. */
  ordered(exercise: Exercise): Group[] {
    const rank = (group: Group) => {
      const row = group.rows[0] ?? 0;
      return [
        Number(!this.isOpen({ exercise, group })),
        VERDICT_ORDER.indexOf(group.verdict),
        -group.rows.length,
        this.hidesNames ? (this.numbers.get(row) ?? 0) : row,
      ];
    };
    const compare = (one: number[], other: number[]) =>
      one.map((value, at) => value - (other[at] ?? 0)).find(Boolean) ?? 0;
    const ranked = exercise.groups.map((group) => ({ group, rank: rank(group) }));
    return ranked.sort((a, b) => compare(a.rank, b.rank)).map((it) => it.group);
  }

  /** The marks with a comment that were given so far: this exercise's first, then the commonest. */
  usedComments(current: Exercise): Given[] {
    const uses = new Map<string, { mark: Given; weight: number }>();
    const rest = this.exercises.filter((it) => it !== current);
    for (const exercise of [current, ...rest])
      for (const row of this.data.students.keys())
        for (const given of [this.own(exercise, row), this.others(exercise, row)]) {
          if (!given.comment) continue;
          const isHere = exercise === current;
          const mark = { ...given, points: isHere ? given.points : null };
          const use = uses.get(given.comment) ?? { mark, weight: isHere ? 1e9 : 0 };
          uses.set(given.comment, { ...use, weight: use.weight + 1 });
        }
    return [...uses.values()].sort((a, b) => b.weight - a.weight).map((use) => use.mark);
  }

  /** `seen` has each student's row, with the mark that this one replaces. */
  give({ exercise, group }: Place, seen: [number, Given][], after: Given): void {
    const change = ([row, before]: [number, Given]): Change => ({
      student: this.student(row),
      exercise: exercise.id,
      answer: group.answer,
      before,
      after,
    });
    const differs = ({ before }: Change) => before.isOutdated || !isSame(before, after);
    this.ledger.change(seen.map(change).filter(differs));
  }

  /** Where some changes were made, and for whom, if this run has that exercise and student. */
  locate(changes: Change[]): { place: Place; rows: number[] } | undefined {
    const names = new Set(changes.map((it) => it.student));
    const rows = [...this.data.students.keys()].filter((row) => names.has(this.student(row)));
    const exercise = this.exercises.find((it) => it.id === changes[0]?.exercise);
    const group = exercise && this.groupOf.get(exercise)?.get(rows[0] ?? -1);
    return group && { place: { exercise, group }, rows };
  }

  private student(row: number): string {
    return this.data.students[row]?.name ?? "";
  }
}

/** FNV-1a, with its halves mixed so that similar names get distant numbers. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (const letter of text) value = Math.imul(value ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  return Math.imul(value ^ (value >>> 16), 0x45d9f3b) >>> 0;
}
