import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { eventually, inEachBrowser, press, shows } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { repository } from "./support/fingerprint.mjs";
import {
  IDENTITY,
  MIDDLE,
  SHEET,
  block,
  newFolder,
  site,
  unpack,
  writeFiles,
} from "./support/sites.mjs";

const PROGRESS = "_minicalc/progress.html";
const BROKEN = "Dis q (Neg </script> ⟶";
const course = () => site({ "content/index.md": "# Home", "content/week/sheet.md": SHEET });

/** Runs a function in the page that holds the storage. */
async function inStorage(page, action, ...parameters) {
  const frame = await eventually(
    () => page.frames().find((it) => it.url().endsWith("storage.html")) ?? assert.fail(),
  );
  return frame.evaluate(action, ...parameters);
}

const storedTexts = (page) => inStorage(page, () => Object.values(localStorage).join("\n"));
const isStored = (page, text) =>
  eventually(async () => assert.ok((await storedTexts(page)).includes(JSON.stringify(text))));

async function importFile(page, path) {
  await page.bringToFront();
  await (await page.waitForSelector("input[type=file]")).uploadFile(path);
}

inEachBrowser("saved work", ({ name, open, downloaded }) => {
  async function answer(url, answers) {
    const page = await open(url);
    for (const [id, text] of Object.entries(answers)) {
      await (await editor(page, id)).paste(text);
      await isStored(page, text);
    }
    return page;
  }

  /** In Chromium the page has the same storage, but learns of a change a moment later. */
  async function changeStorage(page, change, ...parameters) {
    await inStorage(page, change, ...parameters);
    if (name !== "chromium") return;
    const sizes = () =>
      Object.entries(localStorage)
        .map(([key, value]) => `${key}: ${value.length}`)
        .sort();
    await eventually(async () =>
      assert.deepEqual(await page.evaluate(sizes), await inStorage(page, sizes)),
    );
  }

  it("comes back, and shows on the sheet and on the overview", async () => {
    const { url } = course();
    const page = await answer(url("week/sheet.html"), { identity: IDENTITY, middle: BROKEN });
    await shows(page, ".mc-sheet-bar", /1 of 2 proved · 2 of 3 points/);
    await page.goto(url(PROGRESS));
    await shows(page, "[data-progress=identity]", /Proved/);
    await shows(page, "[data-progress=middle]", /Wrong/);
    await page.goto(url("week/sheet.html"));
    await (await editor(page, "middle")).hasText(BROKEN);
    await (
      await editor(await open(course().url("week/sheet.html")), "middle")
    ).hasText("Dis q (Neg q)\n\n");
  });

  it("is never overwritten by an idle tab", async () => {
    const url = course().url("week/sheet.html");
    const idle = await open(url);
    await editor(idle, "identity");
    const busy = await answer(url, { identity: IDENTITY });
    await (await editor(idle, "identity")).hasText(IDENTITY);
    await shows(idle, ".mc-sheet-bar", /1 of 2 proved/);
    await (await editor(idle, "identity")).hasVerdict("proved");
    await idle.reload();
    await busy.bringToFront();
    await busy.reload();
    await (await editor(busy, "identity")).hasText(IDENTITY);
  });

  it("has one writer for each storage, so that no late write undoes the last keys", async () => {
    const page = await answer(course().url("week/sheet.html"), { identity: "first" });
    const identity = await editor(page, "identity");
    // The page needs a moment to learn that the two places are one.
    await eventually(async () => {
      await inStorage(page, () => {
        window.writes = 0;
        window.setItem ??= Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
          window.writes += key.startsWith("minicalc/");
          window.setItem.call(this, key, value);
        };
      });
      const text = `typed quickly ${Date.now()}`;
      await identity.paste("");
      await page.keyboard.type(text);
      await isStored(page, text);
      assert.equal((await inStorage(page, () => window.writes)) > 0, name === "firefox");
    });
  });

  it("keeps both texts when a tab writes over one that it has not seen", async () => {
    const page = await answer(course().url("week/sheet.html"), { identity: "first" });
    await changeStorage(page, () => {
      const key = Object.keys(localStorage).find((it) => localStorage[it].includes('"first"'));
      localStorage[key] = JSON.stringify({ version: 1, text: "from another tab" });
    });
    const identity = await editor(page, "identity");
    await identity.insert(" and more");
    await identity.press("Swap them");
    await identity.hasText("from another tab");
    await isStored(page, "first and more");
  });

  it("says so when storage is full, and exports the work all the same", async () => {
    const page = await open(course().url("week/sheet.html"));
    const identity = await editor(page, "identity");
    await changeStorage(page, () => {
      for (let size = 1 << 22; size >= 1; size >>= 1) {
        try {
          for (let count = 0; ; count++)
            localStorage.setItem(`filler-${size}-${count}`, "x".repeat(size));
        } catch {
          continue;
        }
      }
    });
    try {
      await identity.paste(IDENTITY);
      await identity.hasVerdict("proved");
      await identity.shows(".mc-notice", /not being saved/);
      await identity.press("Export all work");
      assert.equal(JSON.parse((await downloaded(/\.json$/)).text).work.identity.text, IDENTITY);
    } finally {
      await changeStorage(page, () => localStorage.clear());
    }
    await identity.paste(`${IDENTITY} `);
    await eventually(async () => assert.equal(await identity.count(".mc-notice"), 0));
  });

  it("says so when storage is blocked, or its page is missing", async () => {
    const prepare = () =>
      Object.defineProperty(window, "localStorage", { get: () => null.blocked });
    const [blocked, missing] = [course(), course()];
    rmSync(join(missing.folder, "_minicalc/storage.html"));
    for (const [{ url }, options] of [
      [blocked, { prepare }],
      [missing, { expectsErrors: true }],
    ]) {
      const identity = await editor(await open(url("week/sheet.html"), options), "identity");
      await identity.shows(".mc-notice", /not being saved/);
      await identity.paste(IDENTITY);
      await identity.hasVerdict("proved");
    }
  });

  it("is all back after export, clearing and import, and import replaces nothing", async () => {
    const { url } = course();
    const page = await answer(url("week/sheet.html"), { identity: IDENTITY, middle: BROKEN });
    await page.goto(url(PROGRESS));
    await shows(page, "[data-progress=identity]", /Proved/);
    await press(page, "Export all work");
    const exported = await downloaded(/-work\.json$/);
    await changeStorage(page, () => localStorage.clear());
    await page.evaluate(() => localStorage.clear());
    await page.reload();
    await shows(page, "[data-progress=identity]", /Not started/);
    await importFile(page, exported.path);
    await shows(page, ".mc-transfer", /Imported 2 drafts\.$/);
    const sheet = await answer(url("week/sheet.html"), { identity: "newer" });
    await (await editor(sheet, "middle")).hasText(BROKEN);
    await importFile(page, exported.path);
    await shows(page, ".mc-transfer", /For 1 of them you had a different text/);
    const identity = await editor(sheet, "identity");
    await identity.hasText("newer");
    await identity.press("Swap them", { count: 2 });
    await identity.hasText(IDENTITY);
    await identity.hasVerdict("proved");
    await shows(sheet, ".mc-sheet-bar", /1 of 2 proved/);
  });

  it("imports version 1, and explains files that it cannot import", async () => {
    const page = await open(course().url(PROGRESS));
    const released = join(repository, "tests/cases/work-v1.json");
    const text = readFileSync(released, "utf8");
    const folder = writeFiles(newFolder(), {
      "cut.json": text.slice(0, 90),
      "newer.json": text.replace('"version": 1', '"version": 2'),
    });
    await importFile(page, join(folder, "cut.json"));
    await shows(page, ".mc-transfer", /cut\.json was not opened.*damaged/);
    await importFile(page, join(folder, "newer.json"));
    await shows(page, ".mc-transfer", /newer version/);
    await importFile(page, released);
    await press(page, "Import it anyway");
    await shows(page, "[data-progress=identity]", /Proved/);
    await shows(page, "[data-progress=middle]", /Wrong, two versions/);
  });

  it("brings back a reset text and the last proved one after a reload", async () => {
    const page = await answer(course().url("week/sheet.html"), { identity: IDENTITY });
    let identity = await editor(page, "identity");
    await identity.insert("Ext");
    await identity.press("Reset");
    await page.reload();
    identity = await editor(page, "identity");
    await identity.press("Undo");
    await identity.hasText(`${IDENTITY}Ext`);
    for (let round = 0; round < 12; round++)
      await identity.paste(`(* ${String(round).repeat(50)} *)`);
    await page.reload();
    identity = await editor(page, "identity");
    await identity.press("Earlier versions");
    await identity.shows(".mc-earlier li", /last proved/);
    await identity.press("Restore");
    await identity.hasText(IDENTITY);
  });

  it("undoes an import, a swap and a discard after a reload", async () => {
    const { url } = course();
    const page = await answer(url("week/sheet.html"), { identity: "mine" });
    const file = join(writeFiles(newFolder(), { "a.mc": `${IDENTITY}#\n${MIDDLE}` }), "a.mc");
    const importAndReload = async () => {
      await page.goto(url(PROGRESS));
      await importFile(page, file);
      await shows(page, "[data-progress=middle]", /Proved/);
      await page.reload();
    };
    await importAndReload();
    await press(page, "Undo the import of a.mc");
    await shows(page, "[data-progress=middle]", /Not started/);
    await shows(page, "[data-progress=identity]", /^\S*\s*Wrong(?!, two)/);
    await importAndReload();
    for (const [label, text] of [
      ["Swap them", IDENTITY],
      ["Swap them", "mine"],
      ["Discard the other", "mine"],
    ]) {
      await page.goto(url("week/sheet.html"));
      const identity = await editor(page, "identity");
      await identity.press(label);
      await identity.hasText(text);
    }
    await page.reload();
    const identity = await editor(page, "identity");
    await identity.press("Earlier versions");
    await identity.press("Restore");
    await identity.hasText(IDENTITY);
  });

  it("undoes only one import on a double click", async () => {
    const page = await open(course().url(PROGRESS));
    const folder = writeFiles(newFolder(), { "a.mc": IDENTITY, "b.mc": MIDDLE });
    await importFile(page, join(folder, "a.mc"));
    await shows(page, "[data-progress=identity]", /Proved/);
    await importFile(page, join(folder, "b.mc"));
    await press(page, "Undo the import of b.mc", "body", { count: 2 });
    await shows(page, "[data-progress=middle]", /Not started/);
    await shows(page, "[data-progress=identity]", /Proved/);
  });

  it("imports the theory that a sheet gave", async () => {
    const sheet = `${SHEET}${block("exercise id=untouched", IDENTITY.replace(/\bp\b/g, "r"))}`;
    const [from, to] = [0, 1].map(() => site({ "content/index.md": sheet }));
    const remarked = `(* mine → *) ${IDENTITY.replaceAll("\n", " ")}(* done *)`;
    const page = await answer(from.url(), { identity: remarked, middle: BROKEN });
    await press(page, "Download .thy");
    const theory = await downloaded(/\.thy$/);
    for (const { url } of [from, to]) {
      await page.goto(url(PROGRESS));
      await importFile(page, theory.path);
      await shows(page, ".mc-transfer", /Imported 2 drafts\.$/);
    }
    await shows(page, "[data-progress=untouched]", /Not started/);
    await page.goto(to.url());
    await (await editor(page, "identity")).hasText(remarked);
    await (await editor(page, "middle")).hasText(BROKEN);
    await page.goto(
      site({ "content/index.md": block("exercise id=identity", IDENTITY) }).url(PROGRESS),
    );
    await importFile(page, theory.path);
    await shows(page, ".mc-transfer", /Imported 1 draft\. 2 others are for no exercise/);
    await shows(page, "[data-overview]", /no longer in the course\s+middle/);
  });

  it("counts an editor that is reset as not started, and imports over it", async () => {
    const { url } = site({ "content/index.md": block("exercise id=identity given=1", IDENTITY) });
    const page = await answer(url(), { identity: "mine" });
    await (await editor(page, "identity")).press("Reset");
    await isStored(page, "Imp p p\n\nImp_R\n  Neg p\n  p\n");
    await page.goto(url(PROGRESS));
    const folder = writeFiles(newFolder(), { "a.mc": IDENTITY });
    await importFile(page, join(folder, "a.mc"));
    await shows(page, ".mc-transfer", /Imported 1 draft\.$/);
    await shows(page, "[data-progress=identity]", /Proved(?!, two)/);
    await (await editor(await open(url()), "identity")).press("Reset");
    await page.bringToFront();
    await shows(page, "[data-progress=identity]", /Not started/);
  });

  it("says once how to bring work over", async () => {
    const page = await open(course().url("week/sheet.html"));
    await shows(page, ".mc-welcome", /Export your work there/);
    await page.reload();
    await (await editor(page, "identity")).hasVerdict("unfinished");
    assert.equal(await page.$(".mc-welcome"), null);
  });

  it("opens the entries that release 1 stored, also in an earlier folder", async () => {
    const downloads = newFolder();
    const files = { "site.yaml": `id: released-${name}`, "content/index.md": SHEET };
    const [old, next] = ["logic-week09", "logic-week10 (1)"].map((it) =>
      site(files, { into: join(downloads, it) }),
    );
    const stored = readFileSync(join(repository, "tests/cases/storage-v1.json"), "utf8");
    const page = await open(old.url());
    await changeStorage(
      page,
      (it) => Object.assign(localStorage, JSON.parse(it)),
      stored.replaceAll("/released/", `/released-${name}/`),
    );
    for (const { url } of [next, old]) {
      await page.goto(url());
      await (await editor(page, "identity")).hasText(IDENTITY);
      const middle = await editor(page, "middle");
      await middle.hasText(BROKEN);
      await middle.shows(".mc-notice", /another version/);
    }
  });

  it("stays with its exercise when staff reorder or change it, and is checked again", async () => {
    const before = site({ "content/index.md": SHEET + block("exercise id=gone", MIDDLE) });
    const page = await answer(before.url(), {
      identity: IDENTITY,
      middle: MIDDLE,
      gone: "my notes",
    });
    const changed =
      block("exercise id=middle", MIDDLE) +
      block("exercise id=identity", IDENTITY.replace(/\bp\b/g, "r"));
    unpack(writeFiles(before.source, { "content/index.md": changed }), { into: before.folder });
    await page.reload();
    await (await editor(page, "middle")).hasVerdict("proved");
    const identity = await editor(page, "identity");
    await identity.hasText(IDENTITY);
    await identity.hasVerdict("wrong");
    await page.goto(before.url(PROGRESS));
    await shows(page, "[data-overview]", /1 of 2 proved[^]*no longer in the course\s+gone/);
  });
});
