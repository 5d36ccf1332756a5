import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { eventually, inEachBrowser, press, shows } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { repository } from "./support/fingerprint.mjs";
import { IDENTITY, SHEET, block, newFolder, run, site, writeFiles } from "./support/sites.mjs";

const expected = (style) =>
  readFileSync(join(repository, `tests/cases/isabelle/propositional.${style}.txt`), "utf8");
const remedies = readFileSync(join(repository, "tests/cases/isabelle/remedies.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

function recordCopies() {
  const writeText = async (text) => (window.copied ??= []).push(text);
  Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}

inEachBrowser("Isabelle text", ({ open, downloaded }) => {
  it("is copied from a worked proof in the site's style", async () => {
    const { url } = site({
      "content/index.md": block("", IDENTITY),
      "site.yaml": "isabelle: numbers",
    });
    const page = await open(url(), { prepare: recordCopies });
    await press(page, "Copy for Isabelle");
    await shows(page, ".mc-outcome", /Copied/);
    assert.deepEqual(await page.evaluate(() => window.copied), [expected("numbers")]);
  });

  it("is never copied from an older text", async () => {
    const page = await open(site({ "content/index.md": SHEET }).url(), { prepare: recordCopies });
    const identity = await editor(page, "identity");
    await identity.paste(IDENTITY);
    await identity.press("Copy for Isabelle");
    await identity.shows(".mc-outcome", /Copied/);
    await identity.paste("Imp p (");
    await identity.shows(".mc-outcome", /^$/);
    await identity.press("Copy for Isabelle");
    await identity.shows(".mc-outcome", /Nothing was copied/);
    assert.deepEqual(await page.evaluate(() => window.copied), [expected("strings")]);
  });

  it("is offered as selected text when the clipboard is refused", async () => {
    const prepare = () => Object.defineProperty(navigator, "clipboard", { value: undefined });
    const page = await open(site({ "content/index.md": block("", IDENTITY) }).url(), { prepare });
    await press(page, "Copy for Isabelle");
    const selected = (area) => area.value.slice(area.selectionStart, area.selectionEnd);
    await eventually(async () =>
      assert.equal(await page.$eval("textarea", selected), expected("strings")),
    );
  });

  it("is turned back into MiniCalc when it is pasted", async () => {
    const identity = await editor(
      await open(site({ "content/index.md": SHEET }).url()),
      "identity",
    );
    await identity.insert(expected("numbers"));
    await identity.press("Turn it into MiniCalc");
    await identity.hasText(IDENTITY);
    await identity.hasVerdict("proved");
  });

  it("is downloaded for a sheet, and earns the points that the editor promised", async () => {
    const { url, source } = site({ "content/index.md": SHEET });
    const page = await open(url());
    await (await editor(page, "identity")).paste(`${IDENTITY}#\nImp p p Dis_R (`);
    await (await editor(page, "middle")).paste("Dis q *) (Neg");
    await shows(page, ".mc-sheet-bar", /2 of 3 points/);
    await press(page, "Download .thy");
    await shows(page, ".mc-sheet-bar", /Unfinished: Exercise 2\./);
    const theory = await downloaded(/^Week_1\.thy$/);
    assert.match(
      theory.text,
      /^theory Week_1 imports MiniCalc begin\n[^]*\(middle\)\\<close>\s+text \\<open>This answer is unfinished[^]*\nend\n$/,
    );
    await page.goto(url("_minicalc/progress.html"));
    await shows(page, "[data-progress=identity]", /Proved/);
    await press(page, "Export all work");
    const handIns = writeFiles(newFolder(), {
      "anna.thy": theory.text,
      "bo.json": (await downloaded(/\.json$/)).text,
    });
    const marks = join(newFolder(), "marks.csv");
    run("grade", source, handIns, "--csv", marks);
    assert.equal(
      readFileSync(marks, "utf8"),
      "\ufeffstudent,identity,middle,total\r\nanna,2,0,2\r\nbo,2,0,2\r\n",
    );
  });

  for (const style of ["strings", "numbers"]) {
    it(`has every remedy when it is copied or downloaded, with names as ${style}`, async () => {
      const exercises = remedies.map(({ name, source }) => block(`exercise id=${name}`, source));
      const playground = block("playground id=free");
      const { url, source: course } = site({
        "content/index.md": `# ML file\n${playground}${exercises.join("")}`,
        "site.yaml": `id: remedies-${process.pid}-${style}\nisabelle: ${style}`,
      });
      const all = remedies.map(({ source }) => source).join("\n#\n");
      const page = await open(url(), { prepare: recordCopies });
      const free = await editor(page, "free");
      await free.paste(all);
      await free.press("Copy for Isabelle");
      await free.shows(".mc-outcome", /Copied/);
      const [copied] = await page.evaluate(() => window.copied);
      for (const { name, source } of remedies) await (await editor(page, name)).paste(source);
      await shows(page, ".mc-sheet-bar", new RegExp(`${remedies.length} of \\d+ proved`));
      await press(page, "Download .thy");
      const theory = await downloaded(/^Answers_ML_file\.thy$/);
      const symbols = {
        open: "‹",
        close: "›",
        longrightarrow: "⟶",
        and: "∧",
        forall: "∀",
        alpha: "α",
        phi: "φ",
      };
      const shown = theory.text.replace(/\\<(\w+)>/g, (escape, name) => symbols[name] ?? escape);
      // A download has the source as typed, without the printed one's comments and titles.
      for (const part of remedies.flatMap((remedy) => remedy[style]))
        assert.ok(copied.includes(part) && (/^(\(\*|#) /.test(part) || shown.includes(part)), part);
      const full = new RegExp(` ${remedies.length} / ${remedies.length}\\n`);
      assert.match(run("grade", course, theory.path), full);
    });
  }

  it("follows the student's choice of style, in that course alone", async () => {
    const files = { "content/index.md": SHEET + block("", IDENTITY) };
    const { url } = site(files);
    const page = await open(url(), { prepare: recordCopies });
    const styles = () =>
      page.$$eval(".mc-isabelle select", (all) => [...new Set(all.map(({ value }) => value))]);
    await (await editor(page, "identity")).paste(IDENTITY);
    assert.deepEqual(await styles(), ["strings"]);
    await page.select("[data-exercise=identity] .mc-isabelle select", "numbers");
    await eventually(async () => assert.deepEqual(await styles(), ["numbers"]));
    await page.reload();
    await eventually(async () => assert.deepEqual(await styles(), ["numbers"]));
    await press(page, "Copy for Isabelle", "[data-proof]");
    await shows(page, "[data-proof] .mc-outcome", /Copied/);
    assert.deepEqual(await page.evaluate(() => window.copied), [expected("numbers")]);
    await press(page, "Download .thy");
    assert.match((await downloaded(/^Week_1\.thy$/)).text, /Imp \(Pre 0 \[\]\)/);
    await page.goto(site(files).url());
    await editor(page, "identity");
    assert.deepEqual(await styles(), ["strings"]);
  });

  it("takes its style from the published theory, whose files are offered", async () => {
    const theories = {
      "MiniCalc.thy": "theory MiniCalc imports MainProof begin end",
      "MainProof.thy": "theory MainProof imports Main begin type_synonym id = nat end",
    };
    const { url } = site({
      "content/weeks/1.md": SHEET,
      "static/our theory/MiniCalc.thy": theories["MiniCalc.thy"],
      "static/our theory/MainProof.thy": theories["MainProof.thy"],
    });
    const page = await open(url("weeks/1.html"));
    await shows(page, ".mc-theories", /MiniCalc\.thy, MainProof\.thy/);
    assert.equal(await page.$eval(".mc-sheet-bar select", ({ value }) => value), "numbers");
    for (const [name, text] of Object.entries(theories)) {
      await page.click(`.mc-theories a[download="${name}"]`);
      const file = await downloaded(/\.thy$/);
      assert.deepEqual([file.name, file.text], [name, text]);
    }
  });
});
