// Drives Chromium and Firefox. Every page fails its test on a console error or a network request.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync, renameSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, afterEach, before, describe } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { newFolder } from "./sites.mjs";

const PATIENCE_MS = 20_000;

function onPath(...names) {
  const paths = names.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return paths.find(existsSync) ?? assert.fail(`${names[0]} is not on PATH`);
}

export function launch(name, { downloads = newFolder(), profile } = {}) {
  if (name === "chromium") {
    return puppeteer.launch({
      executablePath:
        process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome"),
      userDataDir: profile,
      downloadBehavior: { policy: "allow", downloadPath: downloads },
      // Chromium's sandbox refuses to run as root.
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-component-update",
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ],
    });
  }
  return puppeteer.launch({
    browser: "firefox",
    userDataDir: profile,
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr", "firefox"),
    extraPrefsFirefox: {
      // Test drivers turn this off, but students have it on.
      "security.fileuri.strict_origin_policy": true,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
    },
  });
}

/** Retries an assertion until it holds. */
export async function eventually(check) {
  for (const start = Date.now(); ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > PATIENCE_MS) throw error;
    }
  }
}

export const textOf = (page, selector) => page.$eval(selector, (it) => it.innerText);

export function shows(page, selector, pattern) {
  return eventually(async () => assert.match(await textOf(page, selector), pattern));
}

export async function press(page, label, within = "body", how = {}) {
  const button = await eventually(async () => {
    const find = (root, text) =>
      [...root.querySelectorAll("button")].find(
        (it) => it.checkVisibility() && it.textContent.includes(text),
      );
    const handle = await (await page.$(within)).evaluateHandle(find, label);
    return handle.asElement() ?? assert.fail(`there is no button "${label}" in ${within}`);
  });
  await button.evaluate((it) => it.scrollIntoView({ block: "center" }));
  await button.click(how);
}

export async function chord(page, modifier, key) {
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

/** Declares the tests once for each browser. `BROWSERS=firefox` picks one. */
export function inEachBrowser(title, declare) {
  const chosen = (name) => process.env.BROWSERS?.includes(name) ?? true;
  for (const name of ["chromium", "firefox"].filter(chosen)) {
    describe(`${title} in ${name}`, () => {
      const [downloads, pages, complaints] = [newFolder(), [], []];
      let browser;
      before(async () => (browser = await launch(name, { downloads })));
      after(() => browser.close());
      afterEach(async () => {
        for (const page of pages.splice(0)) await page.close();
        assert.deepEqual(complaints.splice(0), []);
      });

      /** `prepare` runs in every frame before its scripts. */
      async function open(
        url,
        { prepare, width = 1280, height = 900, expectsErrors = false } = {},
      ) {
        const page = await browser.newPage();
        pages.push(page);
        page.on("pageerror", (error) => complaints.push(String(error)));
        page.on(
          "console",
          (message) =>
            message.type() === "error" && !expectsErrors && complaints.push(message.text()),
        );
        const isLocal = (other) =>
          /^(file|data|blob|about):/.test(other) || other.startsWith(new URL(url).origin);
        page.on("request", (request) => isLocal(request.url()) || complaints.push(request.url()));
        await page.setViewport({ width, height });
        if (prepare) await page.evaluateOnNewDocument(prepare);
        await page.goto(url);
        return page;
      }

      /** Waits for a download, and moves it out of the way of the next. */
      function downloaded(pattern) {
        return eventually(() => {
          const names = readdirSync(downloads);
          const file = names.find(
            (it) => pattern.test(it) && readFileSync(join(downloads, it)).length > 0,
          );
          assert.ok(file && names.length === 1, `the downloads are ${names.join(", ")}`);
          const path = join(newFolder(), file);
          renameSync(join(downloads, file), path);
          return { name: file, path, text: readFileSync(path, "utf8") };
        });
      }

      declare({ name, open, downloaded });
    });
  }
}
