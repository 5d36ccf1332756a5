// From a keystroke to the verdict on a 250-line proof, in both browsers. `scripts/bench` runs it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch } from "../tests/support/browsers.mjs";
import { editor } from "../tests/support/editor.mjs";
import { repository } from "../tests/support/fingerprint.mjs";
import { block, run, site } from "../tests/support/sites.mjs";

const lines = (text) => text.split("\n").length;
const proofs = readFileSync(join(repository, "tests/cases/pelletier.tsv"), "utf8")
  .trim()
  .split("\n")
  .map((problem) => run("prove", problem.split("\t")[1]));
const [proof] = proofs.filter((it) => lines(it) >= 250).sort((a, b) => lines(a) - lines(b));

/** Times the wasm's `assess` call, and each key from its press to the end of the layout after it. */
function instrument() {
  window.times = { call: [], update: [] };
  const { parse, stringify } = JSON;
  let start;
  JSON.stringify = (value, ...rest) => {
    if (value?.assess) start = performance.now();
    return stringify(value, ...rest);
  };
  JSON.parse = (text) => {
    const value = parse(text);
    if (start) window.times.call.push(performance.now() - start);
    start = undefined;
    return value;
  };
  let pressed;
  addEventListener("keydown", () => (pressed = performance.now()), true);
  new MutationObserver(() => {
    document.body.getBoundingClientRect();
    if (pressed) window.times.update.push(performance.now() - pressed);
    pressed = undefined;
  }).observe(document, { subtree: true, attributeFilter: ["data-verdict"] });
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  return `mean ${mean.toFixed(2)} ms, 95th percentile ${sorted[Math.floor(0.95 * times.length)].toFixed(1)} ms`;
}

console.log(`\n## widget\n${lines(proof)} lines, ${proof.length} characters`);
const { url } = site({ "content/index.md": block("exercise id=long", proof) });
for (const name of ["chromium", "firefox"]) {
  const browser = await launch(name);
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 900 });
  await page.evaluateOnNewDocument(instrument);
  await page.goto(url());
  const long = await editor(page, "long");
  await long.paste(proof.trim());
  for (const view of ["Steps", "Tree"]) {
    await long.press(view);
    await long.focus();
    await page.evaluate(() => (window.times = { call: [], update: [] }));
    // The last Basic is broken and mended, so every key changes the verdict.
    for (let key = 0; key < 100; key++)
      await page.keyboard.press(key % 2 ? "c" : "Backspace", { delay: 50 });
    await long.hasVerdict("proved");
    const { call, update } = await page.evaluate(() => window.times);
    console.log(`${name}, ${view}: wasm call ${summary(call)}; whole update ${summary(update)}`);
  }
  await browser.close();
}
