// How work is stored and exported. `docs/saved-work.md` describes both, and later versions must go on
// reading them.

export const VERSION = 1;
const FORMAT = "minicalc-work";

export interface Draft {
  text: string;
  /** Texts from an import or another tab that differ from `text`, until the student chooses. */
  others?: string[];
}

/** Drafts by the ids of their editors. */
export type Work = Map<string, Draft>;

export function withOthers(text: string, others: string[]): Draft {
  const distinct = [...new Set(others)].filter((other) => other !== text);
  return distinct.length ? { text, others: distinct } : { text };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function asDraft(value: unknown): Draft | undefined {
  if (!isRecord(value) || typeof value.text !== "string") return undefined;
  const others: unknown[] = Array.isArray(value.others) ? value.others : [];
  return withOthers(
    value.text,
    others.filter((other) => typeof other === "string"),
  );
}

export function storeDraft(draft: Draft): string {
  return JSON.stringify({ version: VERSION, ...draft });
}

/** What cannot be understood is shown as it is, so that the student can still get at it. */
export function readStoredDraft(stored: string): Draft {
  return asDraft(parseJson(stored)) ?? { text: stored };
}

export function exportWork(course: string, work: Work): string {
  const exported = new Date().toISOString();
  return (
    JSON.stringify(
      { format: FORMAT, version: VERSION, course, exported, work: Object.fromEntries(work) },
      null,
      2,
    ) + "\n"
  );
}

/** Throws an error whose message is for the student. */
export function readExport(json: string): { course: string; work: Work } {
  const file = parseJson(json);
  if (!isRecord(file) || file.format !== FORMAT)
    throw new Error("It is not exported work, or it is damaged.");
  if (file.version !== VERSION)
    throw new Error("It was exported by a newer version of this course.");
  const work: Work = new Map();
  if (!isRecord(file.work)) throw new Error("It is damaged: it has no work in it.");
  for (const [id, value] of Object.entries(file.work)) {
    const draft = asDraft(value);
    if (!draft) throw new Error(`It is damaged: "${id}" has no text.`);
    work.set(id, draft);
  }
  return { course: typeof file.course === "string" ? file.course : "", work };
}
