// An answer has one assessment. The course's answers are damaged at random, and each must get the
// same verdict and first error in the page, from both kinds of hand-in, and after an import of each.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { checker, work } from "./support/editor-state.mjs";
import { repository } from "./support/fingerprint.mjs";
import { newFolder, run, site, writeFiles } from "./support/sites.mjs";

const takenNames = readFileSync(join(repository, "src/logic/isabelle/taken-names.txt"), "utf8");

const STUDENTS = 30;
const OF_EACH_KIND = 6;

/** A seeded generator. `random(n)` is below `n`. */
let seed = Number(process.env.SEED ?? 1);
const random = (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
const pick = (list) => list[random(list.length)];

/** Some of the course's blocks of each kind, with their answers. */
function courseExercises() {
  const content = join(repository, "content");
  const blocks = readdirSync(content, { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .sort()
    .flatMap((name) => [
      ...readFileSync(join(content, name), "utf8").matchAll(
        /^```minicalc exercise (.*)\n([^`]+)^```/gm,
      ),
    ])
    .map(([source, options, answer]) => ({
      source,
      options,
      answer,
      id: /id=(\S+)/.exec(options)[1],
    }));
  return [/^(?!.*answer=)/, /translate/, /given=/, /=countermodel/, /=either/, /=formula/].flatMap(
    (kind) => {
      const alike = blocks.filter(({ options }) => kind.test(options));
      return alike.length ? Array.from({ length: OF_EACH_KIND }, () => pick(alike)) : [];
    },
  );
}

/** The questions as the progress page has them. */
function questionsIn(html) {
  const signs = { "&quot;": '"', "&#39;": "'", "&lt;": "<", "&gt;": ">", "&amp;": "&" };
  const items = [...html.matchAll(/<li (data-progress=[^>]*)>/g)].map(([, attributes]) => {
    const data = (name) =>
      new RegExp(`data-${name}="([^"]*)"`)
        .exec(attributes)?.[1]
        .replace(/&[^;]+;/g, (it) => signs[it]);
    const asked = data("goal") ?? data("tests");
    return [data("progress"), { answer: data("answer") ?? null, asked, stub: data("stub") }];
  });
  return new Map(items);
}

const STRAYS = [
  "(",
  ")",
  "]",
  "+",
  "#",
  "Neg",
  "Ext",
  "Basic",
  "0",
  "x",
  "=",
  "→",
  "α",
  "😀",
  '"',
].concat(["(* a remark *)", "(*", "*)", "‹", "›", "\\<open>", "\\", "\nend\n", "\t", "\n\n"]);

function damaged(answer, stub, others) {
  const parts = answer.match(/\w+|\s+|./gu);
  const at = random(parts.length);
  const lines = answer.split("\n");
  return pick([
    () => answer,
    () => stub,
    () => `${stub} `,
    () => pick(others),
    () => `${pick(others)}\n#\n${answer}`,
    () => parts.slice(0, at).join(""),
    () => parts.toSpliced(at, 1).join(""),
    () => parts.toSpliced(at, 0, ` ${pick(STRAYS)} `).join(""),
    () => parts.with(at, pick(STRAYS)).join(""),
    () => parts.with(at, pick(parts)).join(""),
    () => lines.toSpliced(random(lines.length), 1).join("\n"),
    () => lines.toSpliced(random(lines.length), 0, pick(lines)).join("\n"),
  ])();
}

/** What the page shows, in the words of `grade --json`. */
function inPage(text, question) {
  const { outcome, verdict, diagnostics, finding } = checker.assess(text, question);
  if (outcome === "untouched") return { verdict: null, error: null };
  const error = diagnostics.find(({ severity }) => severity === "error") ?? finding;
  return { verdict, error: error && { code: error.code, message: error.message } };
}

function emptyStore() {
  const entries = new Map();
  const entry = (id) => entries.get(id) ?? work.NO_ENTRY;
  const texts = (id) => entry(id).draft.versions.map(({ text }) => text);
  return { entry, texts, save: (id, saved) => entries.set(id, saved) };
}

it("a damaged answer gets one verdict and one first error by every route", () => {
  const exercises = [...new Set(courseExercises())];
  const { source, folder } = site({
    "content/index.md": exercises.map((it) => it.source).join("\n\n"),
  });
  const questions = questionsIn(readFileSync(join(folder, "_minicalc/progress.html"), "utf8"));
  const rightAnswers = exercises.map(({ answer }) => answer);
  const [handIns, written] = [{}, new Map()];
  for (let student = 0; student < STUDENTS; student++) {
    const answers = exercises.map(({ id, answer }, number) => {
      const question = questions.get(id);
      const text = damaged(answer, question.stub, rightAnswers);
      return { id, label: `Exercise ${number + 1}`, question, text };
    });
    const naming = pick(["strings", "numbers"]);
    const theory = checker.call("theory", { title: "Sheet", answers, naming, takenNames }).text;
    const entries = answers.map(({ id, text }) => [
      id,
      { draft: work.unstamped([text]), earlier: [] },
    ]);
    const exported = work.exportWork("course", new Map(entries));
    Object.assign(handIns, {
      [`thy${student}/Sheet.thy`]: theory,
      [`json${student}/work.json`]: exported,
    });
    written.set(`thy${student}`, answers).set(`json${student}`, answers);

    const read = [
      work.workInProofs(theory, questions, checker, emptyStore()),
      work.readExport(exported).work,
    ];
    for (const found of read) {
      const store = emptyStore();
      work.importWork(store, found, "file", questions);
      for (const { id, question, text } of answers)
        assert.deepEqual(store.texts(id), work.isUntouched(text, question.stub) ? [] : [text]);
    }
  }

  const marks = run("grade", source, writeFiles(newFolder(), handIns), "--format", "json");
  const { students } = JSON.parse(marks);
  assert.equal(students.length, 2 * STUDENTS);
  const seen = new Set();
  for (const { student, answers } of students) {
    for (const { id, question, text } of written.get(student)) {
      const [page, { verdict, error }] = [
        inPage(text, question),
        answers.find((it) => it.id === id),
      ];
      const graded = { verdict, error };
      assert.deepEqual(
        graded,
        page,
        `${student}, ${id}: ${JSON.stringify([graded, page])}\n${text}`,
      );
      seen.add(`${question.answer} ${verdict}`);
    }
  }
  for (const kind of [null, "countermodel", "either", "formula"])
    for (const verdict of [null, "proved", "wrong"]) assert.ok(seen.has(`${kind} ${verdict}`));
});
