import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { seriousFaults } from "./support/accessibility.mjs";
import { inEachBrowser, press, shows } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { IDENTITY, block, newFolder, run, site, writeFiles } from "./support/sites.mjs";

const FILES = {
  "content/index.md":
    "# Exam\n" +
    block("exercise id=identity", IDENTITY) +
    block("exercise id=why answer=text points=2", "A model answer.") +
    block("exercise id=isabelle answer=external points=7"),
};

const WORDS = "Basic (it's Imp_R's last step *) closes it.";

inEachBrowser("Answers that a person marks", ({ open, downloaded }) => {
  it("takes prose as it is typed, saves it, and hands it in", async () => {
    const exam = site(FILES);
    const page = await open(exam.url());
    const why = await editor(page, "why");
    await why.shows(".mc-pane", /Not started/);
    await why.type(WORDS);
    await why.shows(".mc-pane", /Answered\s+A person marks/);
    assert.equal(await why.count(":is(.cm-content span, .cm-gutter)"), 0);
    assert.equal(await page.$("#isabelle .mc-stub, #isabelle .cm-editor"), null);
    await shows(page, ".mc-tally", /0 of 1 proved · 0 of 1 point · 1 of 1 answered/);
    assert.deepEqual(await seriousFaults(page), []);

    await press(page, "Download .thy");
    await shows(page, ".mc-sheet-bar", /Unfinished: Exercise 1\./);
    const [folder, theory] = [newFolder(), await downloaded(/^Exam\.thy$/)];
    writeFiles(folder, FILES);
    run("grade", folder, theory.path, "--html", join(folder, "report.html"));
    const report = readFileSync(join(folder, "report.html"), "utf8");
    assert.ok(report.includes(`<p class="prose">${WORDS.replaceAll("'", "&#39;")}</p>`));

    await page.goto(exam.url("_minicalc/progress.html"));
    await shows(page, ".mc-sheet", /Not started[^]*Answered[^]*Handed in separately/);

    await page.goto(site(FILES).url("_minicalc/progress.html"));
    await (await page.waitForSelector("input[type=file]")).uploadFile(theory.path);
    await shows(page, "[data-progress=why]", /^\s*Answered/);
    await page.click("[data-progress=why] a");
    await page.waitForSelector("[data-exercise=why]");
    await (await editor(page, "why")).hasText(WORDS);
  });
});
