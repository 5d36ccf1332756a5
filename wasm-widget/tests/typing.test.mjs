// Typing is calm while the student is right, and short.
import assert from "node:assert/strict";
import { it } from "node:test";
import { chord, eventually, inEachBrowser, shows, textOf } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { IDENTITY, SHEET, block, site } from "./support/sites.mjs";

/** Records whatever would be red, and whatever a screen reader would say. */
function watch(root) {
  const block = document.querySelector(root);
  window.seen = { red: [], spoken: new Set() };
  new MutationObserver(() => {
    const red = block.querySelector(
      ".mc-is-wrong, .mc-error, .mc-step-wrong, .mc-leaf-wrong, .cm-lintRange-error, .mc-related",
    );
    if (red) window.seen.red.push(red.outerHTML);
    window.seen.spoken.add(block.querySelector(".mc-pane > [role=status]").textContent);
  }).observe(block, { subtree: true, childList: true, attributes: true });
}

const box = (page, selector) => page.$eval(selector, (it) => it.getBoundingClientRect().toJSON());

inEachBrowser("typing", ({ open }) => {
  const start = async (id, options) => {
    const page = await open(
      site({ "content/index.md": SHEET + block("playground id=free") }).url(),
      options,
    );
    const opened = await editor(page, id);
    await opened.focus();
    return [opened, page];
  };

  it("shows no red and says one verdict while a right proof is typed", async () => {
    const [middle, page] = await start("middle");
    await page.evaluate(watch, middle.root);
    await page.keyboard.type("Dis_R (* split *)\nq\nNeg (q");
    await page.keyboard.type(")\nBas");
    assert.deepEqual(
      await page
        .$eval(middle.root, (it) => ({ ...it.dataset }))
        .then(({ writing, verdict }) => [writing, verdict]),
      ["", "wrong"],
    );
    await page.keyboard.type("ic");
    await middle.hasText("Dis q (Neg q)\n\nDis_R (* split *)\n  q\n  Neg (q)\nBasic");
    await middle.shows(".mc-pane > [role=status]", /Proved/);
    assert.deepEqual(await page.evaluate(() => [window.seen.red, [...window.seen.spoken]]), [
      [],
      ["", "Proved in 2 steps "],
    ]);
  });

  it("shows a real error after a pause, and at once when the student moves on", async () => {
    const [middle, page] = await start("middle");
    const isWriting = () => page.$eval(middle.root, (it) => it.hasAttribute("data-writing"));
    await page.keyboard.type("Dis_R\nr");
    await middle.shows(".mc-verdict", /Wrong/);
    assert.equal(await isWriting(), false);
    await page.keyboard.type("r");
    assert.equal(await isWriting(), true);
    await chord(page, "Control", "Home");
    await eventually(async () => assert.equal(await isWriting(), false));
    await chord(page, "Control", "End");
    await page.keyboard.type("\nBasic");
    assert.match(await textOf(page, `${middle.root} .mc-verdict`), /Wrong/);
  });

  it("shows no red while the student thinks between the lines of a right step", async () => {
    const [identity, page] = await start("identity");
    await page.keyboard.type("Imp_R\n");
    await identity.press("Tree");
    await identity.focus();
    await page.evaluate(watch, identity.root);
    await page.keyboard.type("Neg p\n");
    await identity.shows(".mc-verdict", /Writing\s+not complete yet/);
    await identity.shows(".mc-pane > [role=status]", /not complete yet/);
    assert.deepEqual(
      [await page.evaluate(() => window.seen.red), await identity.count(".mc-diagnostic")],
      [[], 0],
    );
    await chord(page, "Control", "Home");
    await identity.shows(".mc-verdict", /Wrong/);
    await chord(page, "Control", "End");
    await identity.shows(".mc-verdict", /Writing/);
  });

  it("copies the open sequents by a key and by a button", async () => {
    const [identity, page] = await start("identity");
    await identity.insert("Imp_R\n  Neg p\n  p\n");
    await page.keyboard.type("Ext");
    await chord(page, "Control", "Enter");
    await chord(page, "Alt", "ArrowDown");
    await identity.press("Copy sequents");
    await page.keyboard.type("Basic");
    await chord(page, "Control", "Enter");
    await identity.shows(".mc-outcome", /Nothing is open/);
    await identity.hasText(IDENTITY.trim());
    await identity.hasVerdict("proved");
  });

  it("redoes with Ctrl+Shift+Z on Windows", async () => {
    const prepare = () => Object.defineProperty(navigator, "platform", { value: "Win32" });
    const [free, page] = await start("free", { prepare });
    await free.paste("Imp p p");
    await chord(page, "Control", "z");
    await free.hasText("\n");
    await page.keyboard.down("Shift");
    await chord(page, "Control", "KeyZ");
    await page.keyboard.up("Shift");
    await free.hasText("Imp p p");
  });

  it("comments lines, replaces words, lists its keys, and types with AltGr", async () => {
    const [free, page] = await start("free");
    const text = "Dis q (Neg q)\nDis_R (* split *)\n  q\n  Neg q";
    await free.paste(text);
    await chord(page, "Control", "a");
    await chord(page, "Control", "/");
    await free.shows(".mc-verdict", /Not started/);
    await chord(page, "Control", "/");
    await free.hasText(text);
    await page.$eval(`${free.root} .cm-content`, (it) =>
      it.dispatchEvent(
        new KeyboardEvent("keydown", { key: "[", ctrlKey: true, altKey: true, bubbles: true }),
      ),
    );
    await free.hasText(text);
    await chord(page, "Control", "End");
    await chord(page, "Control", "f");
    await page.keyboard.type("q");
    await page.type(`${free.root} [name=replace]`, "r");
    await free.press("Replace all");
    await free.hasText(text.replaceAll("q", "r"));
    await free.press("Keys");
    await free.shows(".mc-keys", /Ctrl\+Enter\s+Copy the open sequents/);
  });

  it("shows the goal once and how to start, and then the step at the cursor", async () => {
    const [identity, page] = await start("identity");
    assert.equal((await textOf(page, identity.root)).split("p ⟶ p").length, 2);
    await identity.shows(".mc-start", /name of a rule/);
    await identity.paste("Imp p p\nDis_R p\nExt q\nBasic");
    await page.keyboard.press("ArrowUp");
    await identity.shows(".mc-cursor", /^Step 2 Ext\s+before\s+p\s+after\s+q/i);
    await identity.shows(".mc-messages", /line 2[^]*line 3/);
    await identity.press("Rules");
    await identity.shows(".mc-schema.mc-current", /^Ext/);
    const [proof, rules] = [
      await box(page, `${identity.root} .cm-editor`),
      await box(page, `${identity.root} .mc-reference`),
    ];
    assert.ok(rules.left >= proof.right && rules.top < proof.bottom);
  });

  it("has a wide editor on a wide screen", async () => {
    const [identity, page] = await start("identity", { width: 1920, height: 1080 });
    assert.ok((await box(page, `${identity.root} .cm-editor`)).width >= 700);
  });

  for (const [width, height] of [
    [960, 470],
    [640, 400],
    [390, 380],
  ]) {
    it(`keeps the cursor, the verdict and the message in view at ${width} by ${height}`, async () => {
      const [identity, page] = await start("identity", { width, height });
      await identity.insert(`${"Ext\n  Imp p p\n".repeat(20)}Dis_R\n  p\n`);
      await page.keyboard.type("Ext");
      await eventually(async () => {
        for (const part of [".cm-activeLine", ".mc-verdict", ".mc-what"]) {
          const { top, bottom } = await box(page, `${identity.root} ${part}`);
          assert.ok(top >= 0 && bottom <= height, `${part} is from ${top} to ${bottom}`);
        }
      });
    });
  }

  it("speaks the course's language", async () => {
    const settings = "id: dansk\nlanguage: da\nlabels: { Reset: <b>Forfra }";
    const page = await open(site({ "site.yaml": settings, "content/index.md": SHEET }).url());
    const identity = await editor(page, "identity");
    await identity.paste(IDENTITY);
    await identity.shows(".mc-verdict", /Bevist\s+på 3 trin/);
    await shows(page, ".mc-sheet-bar", /1 af 2 bevist · 2 af 3 point/);
    await identity.press("<b>Forfra");
    await identity.hasVerdict("unfinished");
  });

  it("tells a browser that is too old", async () => {
    const { url } = site({ "content/index.md": "# Home" });
    assert.equal(await (await open(url())).$(".mc-old-browser"), null);
    const page = await open(url(), { prepare: () => delete HTMLElement.prototype.showPopover });
    await shows(page, ".mc-old-browser", /too old[^]*Firefox 125/);
  });
});
