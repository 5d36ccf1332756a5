// The parts of the marking page that only show things.
import { type Child, button, element, prose } from "../dom";
import { describe } from "./form";
import { type Batch, request } from "./ledger";
import { type Marking, type Place, isTotal } from "./marking";
import type { Exercise, Group } from "./types";

const VERDICT_WORDS: Record<string, string> = { proved: "right", unmarked: "for a person" };

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const verdictOf = ({ verdict }: Group) =>
  verdict ? (VERDICT_WORDS[verdict] ?? verdict) : "not attempted";

/** The program has escaped all the text in `html`, as it does for the report. */
function fromProgram(html: string): HTMLElement {
  const made = element("div");
  made.innerHTML = html;
  return made;
}

export function question(exercise: Exercise): Child[] {
  const heading = element("h2", {}, exercise.name);
  if (isTotal(exercise)) return [heading];
  heading.append(element("span", { class: "muted" }, ` ${counted(exercise.possible, "point")}`));
  return [heading, fromProgram(exercise.questionHtml)];
}

export function staffAnswer({ key }: Exercise): Child {
  const heading = element("h3", {}, "The staff’s answer");
  return key && element("section", { id: "key" }, heading, element("pre", { class: "file" }, key));
}

export function answerHeading({ exercise, group }: Place, groups: Group[]): Child {
  const position = `${groups.indexOf(group) + 1} of ${groups.length}`;
  if (isTotal(exercise)) return element("h3", {}, `Hand-in ${position}`);
  const points = group.verdict === "unmarked" ? "" : `, automatic points: ${group.automatic}`;
  const verdict = element("span", { class: group.verdict ?? false }, verdictOf(group) + points);
  return element("h3", {}, `Answer ${position} `, verdict);
}

export async function answer(marking: Marking, { exercise, group }: Place): Promise<Child> {
  const row = group.rows[0] ?? 0;
  if (isTotal(exercise)) return totals(marking, row);
  const path = `answer/${marking.exercises.indexOf(exercise)}/${row}`;
  const failure = element("p", { class: "error" }, "This answer could not be loaded.");
  return request<string>(path).then(fromProgram, () => failure);
}

function totals(marking: Marking, row: number): Child {
  const line = (name: string, points: number | null, possible: number) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      element("td", {}, points === null ? "not marked yet" : `${points} of ${possible}`),
    );
  const lines = marking.exercises.map((it) =>
    isTotal(it)
      ? line("Total, with any adjustment", marking.total(row), it.possible)
      : line(it.name, marking.points(it, row), it.possible),
  );
  const note = (text: string) => element("p", { class: "message warning named" }, ...prose(text));
  const notes = marking.data.students[row]?.notes ?? [];
  return element("div", {}, element("table", {}, ...lines), ...notes.map(note));
}

/** Every exercise, with the groups of the current one under it. */
export function contents(
  marking: Marking,
  current: Place,
  groups: Group[],
  go: (exercise: Exercise, group?: Group) => void,
): Child[] {
  const ofGroup = (group: Group) => {
    const { exercise } = current;
    const first = group.rows[0] ?? 0;
    const points = new Set(group.rows.map((row) => marking.points(exercise, row)));
    const isByHand = group.rows.some((row) => describe(marking.deciding(exercise, row)));
    const isOpen = marking.isOpen({ exercise, group });
    const shown = isTotal(exercise) ? String(marking.total(first)) : [...points].join(", ");
    const label = group.rows.length === 1 ? marking.name(first) : `${group.rows.length} students`;
    const made = button(label, () => go(exercise, group), {
      class: "group",
      tabindex: -1,
      "aria-current": group === current.group && "true",
    });
    const kind = isOpen ? "unmarked" : isByHand ? "marked" : (group.verdict ?? false);
    made.append(element("span", { class: kind }, isOpen ? "to mark" : shown));
    return made;
  };
  return marking.exercises.flatMap((exercise) => {
    const made = button(exercise.name, () => go(exercise), { class: "exercise", tabindex: -1 });
    const open = marking.openCount(exercise);
    if (open) made.append(element("span", { class: "unmarked" }, `${open} to mark`));
    const heading = exercise.heading && element("p", { class: "muted" }, exercise.heading);
    return [heading, made, ...(exercise === current.exercise ? groups.map(ofGroup) : [])];
  });
}

export function status(marking: Marking): string {
  const { ledger, data, exercises } = marking;
  const open = exercises.reduce((sum, it) => sum + marking.openCount(it), 0);
  const left = open ? `${counted(open, "answer")} to mark.` : "Nothing is left for a person.";
  const unsaved = ledger.waiting.length + ledger.refused.length;
  return `${left} ${unsaved ? `${counted(unsaved, "change")} not saved.` : `Saved in ${data.file}.`}`;
}

export function problems(marking: Marking, review: (batch: Batch) => void): Child[] {
  const { ledger } = marking;
  const blocked = element(
    "p",
    { class: "error" },
    element("strong", {}, "Nothing can be saved now: "),
    ...prose(ledger.problem),
    ". Your changes are kept, and will be saved as soon as they can be.",
  );
  const refused = (batch: Batch) => {
    const found = marking.locate(batch.changes);
    const [first] = batch.changes;
    const mark = (first && describe(first.after)) || "no mark";
    const subject = found?.place.exercise.name ?? `${first?.exercise} of ${first?.student}`;
    return element(
      "p",
      { class: "error" },
      element("strong", {}, `Not saved: ${mark} for ${subject}. `),
      ...prose(`Nothing was overwritten, because ${batch.refusal}. `),
      found && button("Look at it", () => review(batch), { class: false }),
      button("Discard it", () => ledger.forget(batch), { class: false }),
    );
  };
  return [ledger.problem && blocked, ...ledger.refused.map(refused)];
}
