import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { seriousFaults } from "./support/accessibility.mjs";
import { eventually, inEachBrowser, shows, textOf } from "./support/browsers.mjs";
import { IDENTITY, binary, block, newFolder, run, writeFiles } from "./support/sites.mjs";

const NO_EXT = "Imp p p\n\nImp_R\n  Neg p\n  p\nBasic\n";
const MARKUP = "<img src=x onerror=alert(1)> It is <b>sound</b>.";

function exported(proof, why) {
  const work = { identity: { text: proof }, why: { text: why } };
  return JSON.stringify({ format: "minicalc-work", version: 1, course: "c", work });
}

function newClass() {
  return writeFiles(newFolder(), {
    "site.yaml": "title: Logic\nid: c\n",
    "content/index.md":
      block("exercise id=identity points=2", IDENTITY) +
      "\nWhy can we trust a proof?\n" +
      block("exercise id=why answer=text points=3", "By soundness.") +
      "\nProve it in Isabelle.\n" +
      block("exercise id=theory answer=external points=5"),
    "class/anna/work.json": exported(NO_EXT, "The rules keep truth."),
    "class/anna/Part.thy": "theory Part imports Main begin (* <i>mine</i> *) end",
    "class/bodil/work.json": exported(IDENTITY, "  The rules keep truth.\n"),
    "class/carl/work.json": exported(IDENTITY, MARKUP),
  });
}

async function review(context, folder, port = "0") {
  const parameters = ["grade", ".", "class", "--marks", "m.csv", "--review", "--port", port];
  const server = spawn(binary, parameters, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => server.kill());
  const [output] = await once(server.stdout, "data");
  const stop = () => server.kill() && once(server, "exit");
  return { url: /http:\S+/.exec(output)[0], stop };
}

/** Waits until the file has just these rows, apart from their fingerprints. */
function hasRows(folder, expected) {
  return eventually(() => {
    const path = join(folder, "m.csv");
    const lines = existsSync(path) ? readFileSync(path, "utf8").trim().split(/\r?\n/) : [];
    const rows = lines.slice(1).map((line) => line.replace(/,(x\w{16})?$/, ""));
    assert.deepEqual(rows, expected);
  });
}

/** A word that starts with a capital and has no space is the name of a key. */
async function type(page, ...inputs) {
  for (const input of inputs)
    await (/^[A-Z]\w+$/.test(input) ? page.keyboard.press(input) : page.keyboard.type(input));
}

inEachBrowser("the marking page", ({ open }) => {
  it("marks a class from the keyboard, across a restart of the program", async (context) => {
    const folder = newClass();
    const first = await review(context, folder);
    const page = await open(first.url, { expectsErrors: true });
    await shows(page, "main", /trust a proof[^]*rules keep truth[^]*By soundness/);
    await shows(page, "#students", /2 students[^]*anna[^]*bodil/);
    assert.deepEqual(await seriousFaults(page), []);
    await type(page, "4", "Enter");
    await shows(page, "#error", /from 0 to 3/);
    await type(page, "2,5", "c", "Name the theorem.", "Enter");
    const rows = ["anna,why,2.5,Name the theorem.", "bodil,why,2.5,Name the theorem."];
    await hasRows(folder, rows);
    await shows(page, "#answer", /<img src=x onerror=alert\(1\)> It is <b>sound<\/b>/);
    assert.equal(await page.$("#answer img, #answer b"), null);

    await first.stop();
    await type(page, "1", "c", "theo", "ArrowDown", "Enter", "Enter");
    await shows(page, "#problems", /program has stopped[^]*changes are kept/);
    const second = await review(context, folder, new URL(first.url).port);
    await shows(page, "#problems", /started again/);
    await page.goto(second.url);
    await hasRows(folder, [...rows, "carl,why,1,Name the theorem."]);
    await shows(page, "#answer", /Part\.thy[^]*<i>mine<\/i>/);
    await type(page, "u");
    await hasRows(folder, rows);
    await shows(page, "#students", /carl/);
    await type(page, "f", "Enter");
    await shows(page, "#answer", /Part\.thy/);
    await type(page, "5", "Enter", "0", "Enter", "4", "n");
    await shows(page, "#answer", /Total, with any adjustment\s+7.5 of 10/);
    await type(page, "-1", "Enter");
    await shows(page, "#status", /Nothing is left for a person. Saved in m.csv/);

    const marks = ["--marks", join(folder, "m.csv"), "--format", "json", "--deny-warnings"];
    const { students } = JSON.parse(run("grade", folder, join(folder, "class"), ...marks));
    assert.deepEqual(
      students.map((it) => it.total),
      [6.5, 4.5, 9],
    );
  });

  it("keeps a change while the file cannot be written, and overwrites nobody's", async (context) => {
    const folder = newClass();
    const path = join(folder, "m.csv");
    writeFileSync(path, "student,exercise,points,comment,answer\n", { mode: 0o444 });
    const page = await open((await review(context, folder)).url);
    await shows(page, "#students", /anna/);
    await type(page, "2", "Enter");
    await shows(page, "#problems", /Nothing can be saved now.*read-only/);
    await shows(page, "#status", /1 change not saved/);
    chmodSync(path, 0o644);
    const rows = ["anna,why,2,", "bodil,why,2,"];
    await hasRows(folder, rows);

    await type(page, "1");
    appendFileSync(path, "carl,why,3,From outside,\n");
    await shows(page, "#students", /carl 3 “From outside”/);
    await type(page, "Enter");
    await shows(page, "#problems", /Not saved: 1 for Exercise 2.*changed in the file/);
    await hasRows(folder, [...rows, "carl,why,3,From outside"]);
    await type(page, "r", "Enter");
    await hasRows(folder, [...rows, "carl,why,1,"]);
    assert.equal(await textOf(page, "#problems"), "");
  });

  it("offers a late student the mark of an equal answer, and hides names", async (context) => {
    const folder = newClass();
    writeFiles(folder, { "m.csv": "student,exercise,points,comment,answer\nanna,why,2,Good,\n" });
    const page = await open((await review(context, folder)).url);
    await shows(page, "#students", /anna 2 “Good”/);
    await type(page, "Enter");
    await hasRows(folder, ["anna,why,2,Good", "bodil,why,2,Good"]);
    await type(page, "h", "p");
    await shows(page, "main", /wrong, automatic points: 0[^]*basic-not-at-head/);
    for (const next of [/rules keep|sound/, /File 1/, /Total, with/]) {
      assert.doesNotMatch(await textOf(page, "body"), /anna|bodil|carl/);
      await type(page, "n");
      await shows(page, "#answer", next);
    }
    assert.doesNotMatch(await textOf(page, "body"), /anna|bodil|carl/);
  });
});
