// The form for one group of answers: points, a comment, and which of its students they are for.
import { type Child, button, element, fill } from "../dom";
import { NOTHING } from "./ledger";
import { type Marking, type Place, isEmpty, isSame, isTotal } from "./marking";
import type { Given } from "./types";

const MOST_SUGGESTIONS = 8;
const LONGEST_COMMENT = 10_000;

export interface Draft {
  mark: Given;
  rows: number[];
}

export function describe({ points, comment }: Given): string {
  return [points, comment && `“${comment}”`].filter((it) => it !== null && it !== "").join(" ");
}

export class MarkForm {
  readonly points = element("input", { id: "points", inputmode: "decimal", autocomplete: "off" });
  readonly comment = element("textarea", { id: "comment", rows: 3, maxlength: LONGEST_COMMENT });
  readonly element = element("form", { class: "mark", "aria-label": "Your mark" });
  /** Whether something was typed or picked that is not saved yet. */
  isEdited = false;
  private readonly error = element("p", { id: "error", class: "error", role: "alert" });
  private readonly suggestions = element("div", { id: "suggestions" });
  private readonly students = element("fieldset", { id: "students" });
  private chosen = new Set<number>();
  /** Each student's mark when typing began. One that the file has got since is not overwritten. */
  private seen = new Map<number, Given>();
  private used: Given[] = [];

  constructor(
    private readonly marking: Marking,
    readonly place: Place,
    onSubmit: () => void,
    draft?: Draft,
  ) {
    const { exercise, group } = place;
    const automatic = group.verdict === "unmarked" ? "" : `Empty leaves it at ${group.automatic}.`;
    fill(
      this.element,
      element(
        "p",
        {},
        element("label", { for: "points" }, isTotal(exercise) ? "Add to the total " : "Points "),
        this.points,
        !isTotal(exercise) && ` of ${exercise.possible} `,
        element("span", { class: "muted" }, isTotal(exercise) ? " It may be negative." : automatic),
      ),
      this.error,
      element("label", { for: "comment" }, "Comment, which the student sees"),
      this.comment,
      this.suggestions,
      element("button", { class: "primary" }, "Save and go on"),
      this.students,
    );
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      onSubmit();
    });
    for (const field of [this.points, this.comment])
      field.addEventListener("input", () => this.edited());
    this.comment.addEventListener("keydown", (event) => this.onCommentKey(event));
    this.suggestions.addEventListener("keydown", (event) => this.onSuggestionKey(event));
    this.show(draft ?? this.proposal());
    this.isEdited = draft !== undefined;
  }

  /** Follows a change in the file, unless that would replace what is being typed. */
  refresh(): void {
    if (this.isEdited) this.listStudents();
    else this.show(this.proposal());
  }

  /** Returns whether the form was valid. */
  save(): boolean {
    const { exercise } = this.place;
    const text = this.points.value.trim().replace(",", ".").replace("−", "-");
    const [points, lowest] = [text ? Number(text) : null, isTotal(exercise) ? -Infinity : 0];
    const isNumber = /^[-+]?(\d{1,6}\.?\d{0,2}|\.\d{1,2})$/.test(text);
    if (points !== null && !(isNumber && points >= lowest && points <= exercise.possible)) {
      const range = isTotal(exercise) ? "up" : "from 0";
      return this.refuse(`Give a number ${range} to ${exercise.possible}, such as 1 or 0.5.`);
    }
    if (this.chosen.size === 0 && this.isEdited) return this.refuse("Choose at least one student.");
    const comment = this.comment.value.replace(/(?![\n\t])\p{Cc}/gu, "").trim();
    this.isEdited = false;
    const seen = [...this.seen].filter(([row]) => this.chosen.has(row));
    this.marking.give(this.place, seen, { points, comment, isOutdated: false });
    return true;
  }

  giveFullPoints(): void {
    if (isTotal(this.place.exercise)) return;
    this.points.value = String(this.place.exercise.possible);
    this.edited();
  }

  focus(): void {
    this.points.focus({ preventScroll: true });
    this.points.select();
  }

  /**
   * The group's commonest mark. It is for those who still need one, such as a late student with the
   * same answer, or else for those who have it, so that an exception is not overwritten unseen.
   */
  private proposal(): Draft {
    const { exercise, group } = this.place;
    const markOf = (row: number) => this.marking.own(exercise, row);
    const open = group.rows.filter((row) => this.marking.needsPerson(this.place, row));
    const candidates = group.rows.map(markOf).filter((it) => !open.length || !isEmpty(it));
    const counts = new Map<string, number>();
    for (const mark of candidates)
      counts.set(describe(mark), (counts.get(describe(mark)) ?? 0) + 1);
    const count = (mark: Given) => counts.get(describe(mark)) ?? 0;
    const mark = candidates.toSorted((a, b) => count(b) - count(a))[0] ?? NOTHING;
    return { mark, rows: open.length ? open : group.rows.filter((it) => isSame(markOf(it), mark)) };
  }

  private show({ mark, rows }: Draft): void {
    // Setting a field moves its cursor, even if the text stays the same.
    const points = String(mark.points ?? "");
    if (this.points.value !== points) this.points.value = points;
    if (this.comment.value !== mark.comment) this.comment.value = mark.comment;
    this.chosen = new Set(rows);
    const { exercise, group } = this.place;
    this.seen = new Map(group.rows.map((row) => [row, this.marking.own(exercise, row)]));
    this.used = this.marking.usedComments(this.place.exercise);
    this.listStudents();
    if (!this.suggestions.contains(document.activeElement)) this.suggest();
  }

  private edited(): void {
    this.isEdited = true;
    fill(this.error);
    this.suggest();
  }

  private refuse(reason: string): false {
    fill(this.error, reason);
    this.focus();
    return false;
  }

  private listStudents(): void {
    const { exercise, group } = this.place;
    const focused = this.students.querySelector(":focus")?.id;
    const item = (row: number): Child => {
      const box = element("input", { type: "checkbox", id: `student-${row}` });
      box.checked = this.chosen.has(row);
      box.addEventListener("change", () => {
        if (box.checked) this.chosen.add(row);
        else this.chosen.delete(row);
        this.edited();
      });
      const [own, others] = [this.marking.own(exercise, row), this.marking.others(exercise, row)];
      const remarks = [
        describe(own),
        !isEmpty(others) && `in another file: ${describe(others)}`,
        this.marking.deciding(exercise, row).isOutdated && "marked for an earlier answer",
      ];
      const marks = element("span", { class: "muted" }, remarks.filter(Boolean).join("; "));
      return element("label", {}, box, ` ${this.marking.name(row)} `, marks);
    };
    const count = group.rows.length;
    const legend = count === 1 ? "Student" : `${count} students gave this answer`;
    fill(this.students, element("legend", {}, legend), ...group.rows.map(item));
    if (focused) document.getElementById(focused)?.focus();
  }

  /** Lists the earlier comments that have all the words typed so far. */
  private suggest(): void {
    const typed = this.comment.value.trim();
    const words = typed.toLowerCase().split(/\s+/);
    const fits = ({ comment }: Given) =>
      comment !== typed && words.every((word) => comment.toLowerCase().includes(word));
    const pick = (mark: Given) => {
      this.comment.value = mark.comment;
      if (!this.points.value && mark.points !== null) this.points.value = String(mark.points);
      this.edited();
      this.comment.focus();
    };
    const fitting = this.used.filter(fits).slice(0, MOST_SUGGESTIONS);
    const choice = (mark: Given) =>
      button(describe(mark), () => pick(mark), { class: false, tabindex: -1 });
    const hint = element("p", { class: "muted" }, "Used before (↓ in the comment):");
    fill(this.suggestions, fitting.length > 0 && hint, ...fitting.map(choice));
  }

  private onCommentKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const isAtEnd = this.comment.selectionStart === this.comment.value.length;
    if (event.key === "Enter" && !event.shiftKey) this.element.requestSubmit();
    else if (event.key === "ArrowDown" && isAtEnd)
      this.suggestions.querySelector("button")?.focus();
    else return;
    event.preventDefault();
  }

  private onSuggestionKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    const stops = [this.comment, ...this.suggestions.querySelectorAll("button")];
    stops[stops.findIndex((it) => it === document.activeElement) + step]?.focus();
    event.preventDefault();
    event.stopPropagation();
  }
}
