// What differs between engines, WebKit included: storage across restarts and folders, and styles.
import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { eventually } from "./support/browsers.mjs";
import { ENGINES, inOneRun } from "./support/engines.mjs";
import { IDENTITY, MIDDLE, SHEET, block, newFolder, site, unpack } from "./support/sites.mjs";

const SHEET_PAGE = "week/sheet.html";

const stateOf = (page, id) =>
  page.evaluate((id) => {
    const block = document.querySelector(`[data-exercise="${id}"]`);
    block.scrollIntoView();
    const lines = [...block.querySelectorAll(".cm-line")].map((line) => line.textContent);
    return { text: lines.join("\n").trim(), notices: block.querySelectorAll(".mc-notice").length };
  }, id);

const has = (page, id, text, notices = 0) =>
  eventually(async () => assert.deepEqual(await stateOf(page, id), { text: text.trim(), notices }));

const shows = (page, selector, pattern) =>
  eventually(async () =>
    assert.match(
      await page.evaluate((it) => document.querySelector(it).innerText, selector),
      pattern,
    ),
  );

/** By the keyboard alone: Tab to the editor, and then type at its end. */
async function type(page, id, text) {
  const isThere = (id) => document.activeElement.matches(`[data-exercise="${id}"] .cm-content`);
  await eventually(async () => assert.notEqual((await stateOf(page, id)).text, ""));
  await eventually(async () => {
    await page.press("Tab");
    assert.ok(await page.evaluate(isThere, id));
  });
  for (const key of text) await page.press(key);
}

const steps = (proof) => proof.split("\n\n")[1].replaceAll("  ", "").trim();

for (const engine of ENGINES) {
  it(`work outlasts a restart and a new folder in ${engine}`, async () => {
    const [profile, downloads] = [newFolder(), newFolder()];
    const into = (name) => ({ into: join(downloads, name) });
    const first = site(
      { "content/index.md": "# Home", "content/week/sheet.md": SHEET },
      into("course"),
    );
    const [second, third] = ["course (1)", "course (2)"].map((name) =>
      unpack(first.source, into(name)),
    );
    const remarked = `${IDENTITY.trim()} (* b *)`;

    await inOneRun(engine, profile, async (page) => {
      await page.goto(first.url(SHEET_PAGE));
      await type(page, "identity", steps(IDENTITY));
      await type(page, "middle", steps(MIDDLE));
      await shows(page, ".mc-sheet-bar", /2 of 2 proved/);
    });
    await inOneRun(engine, profile, async (page) => {
      await page.goto(first.url("_minicalc/progress.html"));
      await shows(page, "[data-overview]", /2 of 2 proved[^]*work is saved/);
      await page.goto(first.url(SHEET_PAGE));
      await has(page, "middle", MIDDLE);
      await page.goto(second.url(SHEET_PAGE));
      await has(page, "identity", IDENTITY);
      await type(page, "identity", " (* b *)");
      await has(page, "identity", remarked);
    });
    await inOneRun(engine, profile, async (page) => {
      for (const { url } of [third, second]) {
        await page.goto(url(SHEET_PAGE));
        await has(page, "identity", remarked);
        await has(page, "middle", MIDDLE);
      }
    });
  });
}

for (const engine of ENGINES) {
  it(`an error has a wavy underline in ${engine}`, async () => {
    const wrong = "Imp p p\nDis_R p";
    const lesson = block("wrong", wrong) + block("playground id=free", wrong);
    const { url } = site({ "content/index.md": lesson });
    const lineOf = (selector) => {
      const { textDecorationLine, textDecorationStyle } = getComputedStyle(
        document.querySelector(selector),
      );
      return `${textDecorationLine} ${textDecorationStyle}`;
    };
    await inOneRun(engine, newFolder(), async (page) => {
      await page.goto(url());
      for (const selector of [".cm-lintRange-error", ".mc-listing .mc-underlined"])
        await eventually(async () =>
          assert.equal(await page.evaluate(lineOf, selector), "underline wavy"),
        );
    });
  });
}
