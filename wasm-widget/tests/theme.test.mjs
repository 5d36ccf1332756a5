import assert from "node:assert/strict";
import { join } from "node:path";
import { it, test } from "node:test";
import { pathToFileURL } from "node:url";
import { seriousFaults } from "./support/accessibility.mjs";
import { eventually, inEachBrowser, shows, textOf } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { repository } from "./support/fingerprint.mjs";
import { IDENTITY, SHEET, block, newFolder, site, unpack, writeFiles } from "./support/sites.mjs";

const course = unpack(repository);
const isVisible = (page, selector) => page.$eval(selector, (it) => it.checkVisibility());

test("the scripts of a site with no guided block are at most 900 KB, with none of the tutor", () => {
  const { files } = site({ "content/index.md": SHEET });
  const scripts = Object.keys(files).filter(
    (name) => /\.(js|wasm)$|storage\.html$/.test(name) && !name.includes("search-index"),
  );
  const index = course.files["_minicalc/search-index.js"];
  assert.ok(scripts.reduce((sum, name) => sum + files[name].length, index.length) <= 900_000);
  const everything = (all) => Buffer.concat(Object.values(all)).toString();
  assert.doesNotMatch(everything(files), /minicalcTutor|Dead end|new Worker/);
  assert.match(everything(course.files), /minicalcTutor/);
});

inEachBrowser("the theme", ({ name, open }) => {
  it("leads from page to page, and shows math", async () => {
    const page = await open(course.url("tutorial/ext.html"));
    await page.$eval("a[rel=next]", (link) => link.click());
    await shows(page, ".sidebar [aria-current=page]", /Propositional rules/);
    assert.ok((await page.$$(".contents a")).length > 1);
    assert.ok(
      await page.$eval("math[display=block] mfrac", (it) => it.getBoundingClientRect().height > 25),
    );
    assert.equal(await isVisible(page, ".mc-unpack"), false);
  });

  it("finds a word whatever its accents", async () => {
    const page = await open(site({ "content/index.md": "Før Kurt Gödel, naive sets." }).url());
    await page.type("input[type=search]", "godel naïve for");
    await shows(page, ".mc-results li", /Kurt/);
    const marked = await page.$$eval("mark", (all) => all.map((it) => it.textContent));
    assert.deepEqual(marked, ["Før", "Gödel", "naive"]);
  });

  it("searches from the keyboard, and loads the index on first use", async () => {
    const page = await open(course.url("sheets/week-1.html"));
    assert.equal(await page.$('script[src*="search-index"]'), null);
    await page.type("input[type=search]", "why FRESHNESS");
    await shows(page, ".mc-results li", /Quantifiers › Why freshness matters/);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await eventually(() =>
      assert.match(page.url(), /tutorial\/quantifiers\.html#why-freshness-matters$/),
    );
  });

  it("keeps markup in titles as text", async () => {
    const title = "</script><b>bold";
    const page = await open(
      site({
        "content/index.md": `---\ntitle: ${title}\n---\nWords${block(`exercise id=e title="${title}"`, IDENTITY)}`,
      }).url(),
    );
    await page.type("input[type=search]", "words");
    await shows(page, ".mc-results li", /<\/script><b>bold/);
    assert.equal(await textOf(page, ".mc-caption"), title);
    assert.equal(await page.$("b"), null);
  });

  it("has no serious fault for axe-core, in light and in dark, which it remembers", async () => {
    const page = await open(course.url("sheets/week-1.html"));
    const brightness = () =>
      page.$eval("body", (it) => Number(/\d+/.exec(getComputedStyle(it).backgroundColor)));
    for (const isDark of [false, true]) {
      await page.goto(course.url("sheets/week-1.html"));
      const first = await editor(
        page,
        await page.$eval(".mc-exercise", (it) => it.dataset.exercise),
      );
      await first.paste("Imp (Uni p[0]) p (* c *) Imp_R Neg (Uni p[0]) p Basic");
      assert.deepEqual(await seriousFaults(page), []);
      for (const path of ["tutorial/mistakes.html", "reference.html", "_minicalc/progress.html"]) {
        await page.goto(course.url(path));
        await eventually(async () => assert.equal((await brightness()) < 100, isDark));
        assert.deepEqual(await seriousFaults(page), [], path);
      }
      await page.click("[data-scheme-toggle]");
    }
  });

  it("fits a phone, with the course behind a button", async () => {
    const page = await open(course.url(), { width: 360, height: 740 });
    for (const path of [
      "reference.html",
      "tutorial/twice.html",
      "sheets/week-6.html",
      "_minicalc/progress.html",
    ]) {
      await page.goto(course.url(path));
      assert.ok(
        await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
        path,
      );
    }
    assert.equal(await isVisible(page, ".sidebar"), false);
    await page.click(".menu");
    assert.equal(await isVisible(page, ".sidebar"), true);
  });

  it("works in the plain theme", async () => {
    const page = await open(
      site({ "content/index.md": SHEET, "site.yaml": "theme: plain\nid: exam" }).url(),
    );
    assert.equal(await page.$(".sidebar, [data-search]"), null);
    const identity = await editor(page, "identity");
    await identity.paste(IDENTITY);
    await identity.hasVerdict("proved");
    assert.deepEqual(await seriousFaults(page), []);
  });

  it("says to unpack the zip when a page is opened alone", async () => {
    const alone = writeFiles(newFolder(), { "index.html": course.files["index.html"] });
    const page = await open(pathToFileURL(join(alone, "index.html")).href, { expectsErrors: true });
    assert.match(await textOf(page, "body"), /^This page was opened from inside the zip.*Unpack/);
  });

  it("reads well with no script", async () => {
    const html = Buffer.from(course.files["tutorial/ext.html"])
      .toString()
      .replace(/<script.*<\/script>/g, "");
    writeFiles(course.folder, { "tutorial/no-script.html": html });
    const page = await open(course.url("tutorial/no-script.html"));
    assert.match(await textOf(page, "article"), /Imp_R[^]*¬ p[^]*Exercise 1[^]*Prove:/i);
    assert.equal(await page.$("article button"), null);
  });

  // Firefox's driver cannot switch to the print styles.
  if (name !== "chromium") return;
  it("prints a sheet as a handout", async () => {
    const page = await open(course.url("sheets/week-2.html"));
    await editor(page, await page.$eval(".mc-exercise", (it) => it.dataset.exercise));
    await page.emulateMediaType("print");
    const shown = async (selectors) => Promise.all(selectors.map((it) => isVisible(page, it)));
    assert.deepEqual(await shown([".sidebar", ".mc-workspace", ".mc-hint", ".turn"]), [
      false,
      false,
      false,
      false,
    ]);
    assert.deepEqual(await shown([".mc-task", ".mc-stub"]), [true, true]);
  });
});
