import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { seriousFaults } from "./support/accessibility.mjs";
import { inEachBrowser, press, shows } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { IDENTITY, MIDDLE, block, newFolder, run, site, writeFiles } from "./support/sites.mjs";

const EXAM =
  "# Exam\n" +
  block("exercise id=identity", IDENTITY) +
  block('exercise id=swap points=2 answer=countermodel goal="(∀x. ∃y. r x y) ⟶ (∃y. ∀x. r x y)"') +
  block('exercise id=valid points=4 answer=either goal="q ∨ ¬ q"') +
  block('exercise id=invalid points=8 answer=either goal="q ∨ ¬ r"') +
  block("exercise id=readers points=16 answer=formula", "∀x. student x ⟶ (∃y. reads x y)");

const RIGHT = {
  identity: IDENTITY,
  swap: "Domain: {1, 2}\nr = {(1, 2), (2, 1)} (* crossed *)",
  valid: MIDDLE,
  invalid: "q = false\nr = true",
  readers: "∀x (student(x) → ∃y reads(x, y))",
};

const WRONG = {
  swap: "Domain: {1}\nr = {}",
  valid: "q = false",
  readers: "∀x (student(x) → ∃y reads(y, x))",
};

inEachBrowser("Answers that are no proofs", ({ open, downloaded }) => {
  const exam = () => site({ "content/index.md": EXAM });

  it("draws a model, and says why it is no countermodel", async () => {
    const page = await open(exam().url());
    const swap = await editor(page, "swap");
    await swap.shows(".mc-pane", /Not started[^]*How to write a model/i);
    await swap.shows(".mc-buttons", /^Find\s+Reset\s+Full window$/);
    await swap.paste("Domain: {1, 2}");
    await swap.shows(".mc-pane", /Unfinished[^]*does not say yet what r is/);
    await swap.paste("Domain: {1, 2}\nr = {(1, 3)}");
    await swap.shows(".mc-diagnostic", /line 2[^]*3 is not in the domain/);
    await swap.paste("Domain: {1, 2}\nr = {(1, 1), (1, 2)}");
    await swap.shows(".mc-pane", /Wrong[^]*goal is true[^]*false for x = 2, though true for x = 1/);
    assert.deepEqual([await swap.count(".mc-arrow"), await swap.count("td.mc-true")], [2, 2]);
    assert.deepEqual(await seriousFaults(page), []);
  });

  it("shows nothing red while a right answer is typed", async () => {
    const page = await open(exam().url());
    for (const id of ["swap", "readers"]) {
      const answer = await editor(page, id);
      await answer.type("");
      for (const key of RIGHT[id].replace(" (* crossed *)", "")) {
        await page.keyboard.type(key);
        assert.equal(await answer.count(".mc-is-wrong, .mc-error, .cm-lintRange-error"), 0, key);
      }
      await answer.hasText(RIGHT[id].replace(" (* crossed *)", ""));
      await answer.hasVerdict("proved");
    }
  });

  it("shows a model in which a formula and the sentence differ", async () => {
    const page = await open(exam().url());
    const readers = await editor(page, "readers");
    await readers.press("∀");
    await page.keyboard.type("x. student x & (EX y. reads x y)");
    await readers.shows(".mc-pane", /Wrong[^]*sentence is true in this model[^]*Domain \{1\}/);
    assert.deepEqual(await seriousFaults(page), []);
    await readers.paste(RIGHT.readers);
    await readers.shows(".mc-verdict", /Agrees on all test models/);
  });

  it("goes from a proof to a model and back, and keeps the proof", async () => {
    const invalid = await editor(await open(exam().url()), "invalid");
    const begun = "Dis q (Neg r)\n\nDis_R\n  q\n  Neg r\n\n";
    await invalid.paste(begun);
    await invalid.press("Give a countermodel");
    await invalid.insert("false");
    await invalid.shows(".mc-pane", /what r is/);
    await invalid.press("Give a proof");
    await invalid.hasText(begun);
    await invalid.shows(".mc-verdict", /1 branch open/);
  });

  it("are handed in, imported and marked as the page promised", async () => {
    const { url, source, files } = exam();
    assert.deepEqual(
      Object.keys(files).filter((name) => name.includes("tutor")),
      [],
    );
    const page = await open(url());
    const handIns = {};
    for (const [student, answers, tally] of [
      ["anna", RIGHT, /5 of 5 solved · 31 of 31/],
      ["bo", WRONG, /2 of 5 solved · 9 of 31/],
    ]) {
      for (const [id, text] of Object.entries(answers)) await (await editor(page, id)).paste(text);
      await shows(page, ".mc-sheet-bar", tally);
      await press(page, "Download .thy");
      handIns[`${student}.thy`] = (await downloaded(/\.thy$/)).text;
    }
    await page.goto(url("_minicalc/progress.html"));
    await shows(page, "[data-progress=invalid]", /Right/);
    await press(page, "Export all work");
    handIns["cy.json"] = (await downloaded(/\.json$/)).text;
    const [folder, marks] = [writeFiles(newFolder(), handIns), join(newFolder(), "marks.csv")];
    run("grade", source, folder, "--csv", marks, "--deny-warnings");
    assert.deepEqual(readFileSync(marks, "utf8").split("\r\n").slice(1, 4), [
      "anna,1,2,4,8,16,31",
      "bo,1,0,0,8,0,9",
      "cy,1,0,0,8,0,9",
    ]);

    const fresh = await open(exam().url("_minicalc/progress.html"));
    await (await fresh.waitForSelector("input[type=file]")).uploadFile(join(folder, "anna.thy"));
    await shows(fresh, ".mc-tally", /31 of 31/);
    await shows(fresh, "[data-progress=readers]", /Agrees on all test models/);
  });
});
