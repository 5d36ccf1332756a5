// The marking page of `grade --review`: where the marker is, and the keys that move them.
import { type Child, button, element, fill, messageOf } from "../dom";
import { type Draft, MarkForm } from "./form";
import { type Batch, Ledger, ignoringErrors, request } from "./ledger";
import { Marking, isTotal } from "./marking";
import type { Class, Exercise, Group } from "./types";
import * as views from "./views";

const HIDES_NAMES = "minicalc-review-hides-names";

const KEYS = [
  ["Enter", "save and go on"],
  ["↓ ↑", "next or previous answer"],
  ["n p", "next or previous exercise"],
  ["f", "full points"],
  ["c", "comment"],
  ["Esc", "back to the points"],
  ["u", "undo"],
  ["h", "hide names"],
  ["r", "look at a refused change"],
] as const;

class Page {
  private readonly status = element("p", { id: "status", role: "status" });
  private readonly problems = element("div", { id: "problems", role: "alert" });
  private readonly contents = element("nav", { "aria-label": "Exercises and answers" });
  private readonly main = element("main");
  private readonly answer = element("div", { id: "answer" });
  private readonly side = element("aside");
  private readonly undoButton = button("Undo", () => this.undo(), { class: false });
  private readonly namesButton = button("Hide names", () => this.toggleNames(), { class: false });
  /** The current exercise's groups. Their order is fixed on entry, so marking moves none. */
  private groups: Group[] = [];
  private form?: MarkForm;
  private shownProblems = "";

  constructor(private readonly marking: Marking) {
    const title = element("h1", {}, marking.data.title);
    const header = element("header", {}, title, this.status, this.undoButton, this.namesButton);
    const top = element("div", { class: "top" }, header, this.problems);
    fill(document.body, top, this.contents, this.main, this.side);
    document.title = `Marking: ${marking.data.title}`;
    marking.hidesNames = ignoringErrors(() => localStorage.getItem(HIDES_NAMES)) === "true";
    marking.ledger.onChange = () => {
      this.form?.refresh();
      this.refresh();
    };
    document.addEventListener("keydown", (event) => this.onKey(event));
    addEventListener("beforeunload", (event) => {
      if (this.form?.isEdited) event.preventDefault();
    });
    const first = this.firstOpen() ?? marking.exercises[0];
    if (first) this.go(first);
    this.refresh();
  }

  private firstOpen(): Exercise | undefined {
    return this.marking.exercises.find((it) => this.marking.openCount(it) > 0);
  }

  /** What was typed is saved first. If it is not valid, the page stays where it is. */
  private go(exercise: Exercise, chosen?: Group, draft?: Draft): void {
    if (this.form?.isEdited && !this.form.save()) return;
    if (!chosen || exercise !== this.form?.place.exercise)
      this.groups = this.marking.ordered(exercise);
    const group = chosen ?? this.groups[0];
    if (!group) {
      fill(this.main, element("p", {}, "There are no hand-ins."));
      return;
    }
    const place = { exercise, group };
    this.form = new MarkForm(this.marking, place, () => this.submit(), draft);
    fill(this.answer);
    const own = element("section", {}, views.answerHeading(place, this.groups), this.answer);
    const answers = element("div", { class: "answers" }, own, views.staffAnswer(exercise));
    fill(this.main, ...views.question(exercise), answers);
    fill(this.side, this.form.element, keyList());
    scrollTo(0, 0);
    this.refresh();
    this.form.focus();
    const current = this.contents.querySelector<HTMLElement>("[aria-current]");
    this.contents.scrollTop = (current?.offsetTop ?? 0) - this.contents.clientHeight / 2;
  }

  private refresh(): void {
    const { marking, form } = this;
    fill(this.status, views.status(marking));
    // Drawing an alert again would make a screen reader repeat it, and take the focus from it.
    const problems = JSON.stringify([marking.ledger.problem, marking.ledger.refused]);
    if (problems !== this.shownProblems)
      fill(this.problems, ...views.problems(marking, (batch) => this.review(batch)));
    this.shownProblems = problems;
    this.undoButton.disabled = !marking.ledger.canUndo;
    fill(this.namesButton, marking.hidesNames ? "Show names" : "Hide names");
    document.body.classList.toggle("hides-names", marking.hidesNames);
    if (!form) return;
    const go = (exercise: Exercise, group?: Group) => this.go(exercise, group);
    fill(this.contents, ...views.contents(marking, form.place, this.groups, go));
    if (this.answer.hasChildNodes() && !isTotal(form.place.exercise)) return;
    void views.answer(marking, form.place).then((shown) => {
      if (this.form === form) fill(this.answer, shown);
    });
  }

  /** After the last answer that needs a person, it goes to the next exercise that has one. */
  private submit(): void {
    if (!this.form) return;
    const { place } = this.form;
    const wasOpen = this.marking.isOpen(place);
    if (!this.form.save()) return;
    const isDone = wasOpen && this.marking.openCount(place.exercise) === 0;
    const next = isDone ? this.firstOpen() : undefined;
    if (next) this.go(next);
    else this.stepAnswer(1);
  }

  private stepAnswer(step: number): void {
    if (!this.form) return;
    const { exercise, group } = this.form.place;
    const next = this.groups[this.groups.indexOf(group) + step];
    if (next) this.go(exercise, next);
    else this.stepExercise(step);
  }

  private stepExercise(step: number): void {
    if (!this.form) return;
    const [{ exercises }, { exercise, group }] = [this.marking, this.form.place];
    const next = exercises[exercises.indexOf(exercise) + step];
    if (next) this.go(next);
    else this.go(exercise, group);
  }

  /** What is typed and not saved is the first thing to be undone. */
  private undo(): void {
    const { form, marking } = this;
    const place = form?.isEdited ? form.place : marking.locate(marking.ledger.undo())?.place;
    if (form) form.isEdited = false;
    if (place) this.go(place.exercise, place.group);
  }

  /** Puts a refused mark back in the form, beside what the file has now. */
  private review(batch: Batch | undefined): void {
    const [found, mark] = [this.marking.locate(batch?.changes ?? []), batch?.changes[0]?.after];
    if (!batch || !found || !mark || (this.form?.isEdited && !this.form.save())) return;
    const rows = found.rows.filter((row) => found.place.group.rows.includes(row));
    this.go(found.place.exercise, found.place.group, { mark, rows });
    this.marking.ledger.forget(batch);
  }

  private toggleNames(): void {
    this.marking.hidesNames = !this.marking.hidesNames;
    ignoringErrors(() => localStorage.setItem(HIDES_NAMES, String(this.marking.hidesNames)));
    // The alphabetical order would give the names away.
    if (this.form) this.groups = this.marking.ordered(this.form.place.exercise);
    this.form?.refresh();
    this.refresh();
  }

  /** Letters are free to be commands everywhere but in the comment, since points have none. */
  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.target === this.form?.comment && event.key !== "Escape") return;
    const actions: Record<string, () => void> = {
      ArrowDown: () => this.stepAnswer(1),
      ArrowUp: () => this.stepAnswer(-1),
      n: () => this.stepExercise(1),
      p: () => this.stepExercise(-1),
      f: () => this.form?.giveFullPoints(),
      c: () => this.form?.comment.focus(),
      Escape: () => this.form?.focus(),
      u: () => this.undo(),
      h: () => this.toggleNames(),
      r: () => this.review(this.marking.ledger.refused[0]),
    };
    const action = actions[event.key];
    if (action) event.preventDefault();
    action?.();
  }
}

function keyList(): Child {
  const rows = KEYS.flatMap(([key, job]) => [element("dt", {}, key), element("dd", {}, job)]);
  return element("dl", { class: "keys muted" }, ...rows);
}

async function start(): Promise<void> {
  const data = await request<Class>("class");
  const ledger = new Ledger(data.fileId);
  await ledger.start();
  new Page(new Marking(data, ledger));
}

start().catch((error: unknown) =>
  fill(document.body, `The page cannot start: ${messageOf(error)}`),
);
