// How far the student is. No verdict is stored: saved text is checked again against today's goal.
import { type Checker, loadChecker } from "../checker/checker";
import type { Assessment } from "../checker/types";
import { type Child, element } from "../dom";
import { areAllProofs, hasEditor, isByHand, questionOf } from "../page";
import { counted, phrase } from "../phrases";
import { type Store, openStore } from "../work/store";

export interface Standing {
  /** The exercise's element, which has its question and `data-points`. */
  item: HTMLElement;
  id: string;
  /** Undefined while the exercise is untouched. */
  assessment: Assessment | undefined;
}

/** Calls `draw` now and whenever a verdict changes. The checker is loaded only if there is work. */
export async function followProgress(
  items: HTMLElement[],
  draw: (standings: Standing[], store: Store) => void,
): Promise<void> {
  const store = openStore();
  const standings = items.map((item): Standing => ({
    item,
    id: item.dataset.exercise ?? item.dataset.progress ?? "",
    assessment: undefined,
  }));
  let checker: Checker | undefined;
  async function recheck(ids: string[]): Promise<void> {
    const changed = standings.filter(({ id }) => ids.includes(id));
    if (changed.length) checker ??= await loadChecker();
    for (const standing of changed) {
      const { item, id } = standing;
      const [text] = store.texts(id);
      const found = text === undefined ? undefined : checker?.assess(text, questionOf(item));
      standing.assessment = found?.outcome === "untouched" ? undefined : found;
    }
    draw(standings, store);
  }
  draw(standings, store);
  await store.loaded;
  store.onChange((ids) => void recheck(ids));
  await recheck(store.ids);
}

/** What a person marks has no verdict here, so it is left out of the count and the points. */
export function summary(every: Standing[]): Child[] {
  const standings = every.filter(({ item }) => !isByHand(item));
  const inWords = every.filter(({ item }) => isByHand(item) && hasEditor(item));
  const answered = inWords.filter(({ assessment }) => assessment?.outcome === "needs-person");
  const proved = standings.filter(({ assessment }) => assessment?.verdict === "proved");
  const points = (some: Standing[]) =>
    some.reduce((sum, { item }) => sum + Number(item.dataset.points), 0);
  const bar = element("progress", {
    max: standings.length || 1,
    value: proved.length,
    "aria-hidden": "true",
  });
  const isAllProofs = areAllProofs(standings.map(({ item }) => item));
  const tallies = [
    phrase(isAllProofs ? "{proved} of {count} proved" : "{proved} of {count} solved", {
      proved: proved.length,
      count: standings.length,
    }),
    counted(points(standings), "{earned} of {count} point", "{earned} of {count} points", {
      earned: points(proved),
    }),
  ];
  const shown = standings.length || !every.length ? tallies : [];
  if (inWords.length)
    shown.push(
      phrase("{answered} of {count} answered in words", {
        answered: answered.length,
        count: inWords.length,
      }),
    );
  return [standings.length > 0 && bar, element("span", {}, shown.join(" · "))];
}
