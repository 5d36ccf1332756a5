import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { chord, eventually, inEachBrowser, press, shows, textOf } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import {
  IDENTITY,
  MIDDLE,
  SHEET,
  block,
  newFolder,
  run,
  site,
  writeFiles,
} from "./support/sites.mjs";

const sheet = () => site({ "content/index.md": SHEET + block("playground id=free") }).url();

inEachBrowser("the editor", ({ open, downloaded }) => {
  const start = async (id) => {
    const page = await open(sheet());
    return [await editor(page, id), page];
  };

  it("explains a wrong proof, accepts a right one, and refuses another formula", async () => {
    const [identity] = await start("identity");
    await identity.hasText("Imp p p\n\n");
    await identity.hasVerdict("unfinished");
    await identity.shows(".mc-verdict", /…\s*Unfinished\s*1 branch open/);
    await identity.type("Imp p p\nImp_R\nNeg p\np\nBasic");
    await identity.hasVerdict("wrong");
    await identity.shows(".mc-verdict", /✗\s*Wrong/);
    await identity.shows(".mc-diagnostic", /line 5[^]*Basic needs p at the head[^]*Ext is missing/);
    await identity.shows(".cm-lintRange-error", /^Basic$/);
    await identity.type("Imp p p\nImp_R\nNeg p\np\nExt\np\nNeg p\nBasic");
    await identity.hasVerdict("proved");
    await identity.shows(".mc-verdict", /✓\s*Proved\s*in 3 steps/);
    await identity.shows(".mc-pane [role=status]", /Proved/);
    await identity.hasText("Imp p p\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic");
    await identity.paste(MIDDLE);
    await identity.hasVerdict("wrong");
    await identity.shows(".mc-diagnostic", /exercise is to prove p ⟶ p/);
    assert.equal(await identity.count(":is(.mc-diagnostic .mc-button, .mc-pick, .mc-hints)"), 0);
  });

  it("never shows a proof with one of two branches closed as proved", async () => {
    const [free] = await start("free");
    await free.paste("Con (Dis p (Neg p)) q Con_R Dis p (Neg p) + q Dis_R p Neg p + q Basic q");
    await free.hasVerdict("unfinished");
    await free.shows(".mc-branches", /open branches\s*q/i);
    await free.paste("Con (Dis p (Neg p)) q Con_R Dis p (Neg p) + q Dis_R p Neg p + q Basic");
    await free.hasVerdict("wrong");
  });

  it("gives a translation exercise only in usual notation", async () => {
    const page = await open(
      site({ "content/index.md": block("exercise id=t translate", IDENTITY) }).url(),
    );
    const exercise = await editor(page, "t");
    await exercise.hasText("(* p ⟶ p *)\n\n");
    await exercise.hasVerdict("unfinished");
    await exercise.paste(IDENTITY);
    await exercise.hasVerdict("proved");
  });

  it("shows the goal, the steps with their terms, and the tree", async () => {
    const [free] = await start("free");
    await free.paste("Exi (Con p[0] q) Exi_R Con p[f[a]] q Con_R p[f[a]] + q");
    await free.shows(".mc-goal", /∃x\. p x ∧ q\s+∃x\. \(\(p x\) ∧ q\)/);
    await eventually(async () => assert.equal(await free.count(".mc-steps li"), 2));
    await free.shows(".mc-steps", /Exi_R\[f\[a\]\]\s+p\[f\[a\]\] ∧ q/);
    await free.press("Tree");
    await free.shows(
      ".mc-tree-list",
      /Con_R\s+First branch\s+p\[f\[a\]\]\s+… open\s+Second branch\s+q\s+… open/,
    );
  });

  it("follows an edit in the tree, and leaves a folded branch folded", async () => {
    const page = await open(sheet(), { width: 390 });
    const free = await editor(page, "free");
    await free.paste("Con p (Dis q r) Con_R p + Dis q r");
    await free.press("Tree");
    await page.click(`${free.root} .mc-tree summary`);
    await free.paste("Con p (Dis q r) Con_R p + Dis q r Dis_R p + q r");
    await free.shows(
      ".mc-tree-list",
      /First branch\s+Second branch\s+q ∨ r\s+Dis_R\s+q\s+r\s+… open$/,
    );
    await free.paste("Dis q r Dis_R q r");
    await free.shows(".mc-tree-list", /only\s+q ∨ r\s+Dis_R\s+q\s+r\s+… open$/);
  });

  it("draws premises side by side, folds a long tree, and goes to a clicked node", async () => {
    const prepare = () => Object.defineProperty(navigator, "clipboard", { value: undefined });
    const page = await open(sheet(), { prepare });
    const free = await editor(page, "free");
    await free.paste("Con p q\nCon_R p + q\n");
    await free.press("Tree");
    const [left, right] = await page.$$eval(`${free.root} .mc-leaf-open`, (all) =>
      all.map((it) => it.getBoundingClientRect().toJSON()),
    );
    assert.ok(left.top === right.top && left.right < right.left);
    await free.press("Copy as LaTeX");
    await eventually(async () =>
      assert.match(await page.$eval("textarea", (it) => it.value), /BinaryInfC\{\$p \\land q/),
    );
    await free.paste(`p\n${"Ext p p\nExt p\n".repeat(20)}`);
    assert.ok((await free.count(".mc-infer")) < 10);
    await page.click(`${free.root} .mc-fold`);
    await free.shows(".mc-step-title", /^Step 36 /);
    await page.click(`${free.root} .mc-tree-tools input`);
    await eventually(async () => assert.equal(await free.count(".mc-infer"), 40));
  });

  it("keeps the pane, with one message, while a line is half typed", async () => {
    const [free, page] = await start("free");
    await free.paste("Imp p p Imp_R Neg p p Ext p Neg");
    await free.hasVerdict("wrong");
    assert.deepEqual(
      [await free.count(".mc-diagnostic"), await free.count(".mc-steps li")],
      [1, 1],
    );
    await free.type("Imp (");
    await free.shows(".mc-verdict", /not complete yet/);
    await page.keyboard.type(",");
    await free.shows(".mc-diagnostic", /expected a formula/i);
    assert.notEqual(await textOf(page, `${free.root} .mc-goal`), "");
  });

  it("colours tokens, and explains indices, rules and errors under the pointer", async () => {
    const [free, page] = await start("free");
    await free.paste("Uni (Exi p[1, 0]) (* remark *)\n\nExi_R\n  q");
    await free.shows(".mc-comment", /remark/);
    await page.hover(`${free.root} .cm-content .mc-index`);
    await free.shows(".mc-binder", /^Uni$/);
    await free.shows(".mc-bound", /^1$/);
    await page.hover(`${free.root} .cm-content .mc-rule`);
    await free.shows(".cm-tooltip .mc-schema", /sub 0 t p # z\s+Exi p # z/);
    await free.shows(".cm-tooltip-lint", /Exi_R does not fit the head/);
  });

  it("numbers lines, matches brackets, moves lines, undoes and folds", async () => {
    const [free, page] = await start("free");
    await free.paste("Dis q (Neg q)");
    await eventually(async () => assert.equal(await free.count(".cm-matchingBracket"), 2));
    await free.paste(MIDDLE.trim());
    await free.shows(".cm-lineNumbers", /1\s+2\s+3\s+4\s+5\s+6/);
    await page.keyboard.press("ArrowUp");
    await chord(page, "Alt", "ArrowUp");
    await free.hasText("Dis q (Neg q)\n\nDis_R\n  Neg q\n  q\nBasic");
    await chord(page, "Control", "z");
    await free.hasText(MIDDLE.trim());
    const folders = async () => page.$$(`${free.root} .cm-foldGutter span[title="Fold line"]`);
    await eventually(async () => assert.equal((await folders()).length, 2));
    await (await folders())[1].click();
    await free.hasText("Dis q (Neg q)\n\nDis_R…\nBasic");
    await (await folders())[0].click();
    await free.hasText("Dis q (Neg q)…");
  });

  it("tidies with comments kept, and resets so that it can be undone", async () => {
    const [middle] = await start("middle");
    await middle.paste("Dis q Neg q AlphaDis (* split *) q Neg q Basic");
    await middle.press("Tidy");
    const tidy = MIDDLE.replace("Dis_R", "Dis_R (* split *)");
    await middle.hasText(tidy);
    await middle.press("Reset");
    await middle.hasText("Dis q (Neg q)\n\n");
    await middle.press("Undo");
    await middle.hasText(tidy);
  });

  it("fills the window, has the rules in reach, and lets Tab leave", async () => {
    const [middle, page] = await start("middle");
    const width = () =>
      page.$eval(
        middle.root,
        (it) => it.getBoundingClientRect().width / document.documentElement.clientWidth,
      );
    await middle.press("Full window");
    assert.equal(await width(), 1);
    await middle.press("Rules");
    assert.equal(await middle.count(".mc-reference .mc-schema"), 14);
    await middle.focus();
    await page.keyboard.press("Escape");
    assert.ok((await width()) < 1);
    await page.keyboard.press("Tab");
    assert.equal(await page.evaluate(() => document.activeElement.closest(".cm-editor")), null);
  });

  it("puts the pane below the editor on a phone", async () => {
    const page = await open(sheet(), { width: 390 });
    const { root } = await editor(page, "identity");
    const box = (selector) =>
      page.$eval(`${root} ${selector}`, (it) => it.getBoundingClientRect().toJSON());
    assert.ok((await box(".mc-pane")).top >= (await box(".cm-editor")).bottom - 1);
  });

  it("survives text past the limits, and keeps it", async () => {
    const [free, page] = await start("free");
    await free.paste("Neg ".repeat(500_000) + "p");
    await free.shows(".mc-diagnostic", /deeper than the limit of 1000/);
    await page.keyboard.type("q");
    await eventually(async () => assert.match(await free.text(), /Neg pq$/));
    await free.paste(IDENTITY);
    await free.hasVerdict("proved");
  });

  it("starts only the editors that are near the screen", async () => {
    const exercises = Array.from({ length: 30 }, (_, number) =>
      block(`exercise id=e${number}`, IDENTITY),
    );
    const page = await open(site({ "content/index.md": exercises.join("") }).url());
    await editor(page, "e0");
    assert.ok((await page.$$(".cm-editor")).length <= 4);
    await (await editor(page, "e29")).hasVerdict("unfinished");
  });

  it("steps through a worked proof, draws its tree, and opens it", async () => {
    const page = await open(site({ "content/index.md": block("id=first", IDENTITY) }).url());
    await press(page, "Step through");
    await press(page, "Next");
    await shows(page, ".mc-stepper", /Step 1 of 3: Imp_R takes apart p ⟶ p/);
    assert.doesNotMatch(await textOf(page, ".mc-listing"), /Basic/);
    await press(page, "Tree");
    await shows(page, ".mc-tree-list", /Imp_R[^]*Ext[^]*✓ Basic/);
    await press(page, "Edit");
    const opened = await editor(page, "first");
    await opened.hasText(IDENTITY);
    await opened.hasVerdict("proved");
  });

  it("has a scratchpad that opens and saves several proofs", async () => {
    const page = await open(
      site({ "content/index.md": "# Home" }).url("_minicalc/scratchpad.html"),
    );
    const scratchpad = await editor(page, "_scratchpad");
    const text = `# "Første"\n${IDENTITY}#\nImp q q\n`;
    const folder = writeFiles(newFolder(), {
      "mine.mc": Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    });
    await (await page.$("input[type=file]")).uploadFile(join(folder, "mine.mc"));
    await scratchpad.shows(".mc-verdict", /1 of 2 proofs proved/);
    await scratchpad.shows(".mc-proofs", /✓\s*Første\s*…\s*Proof 2/);
    await scratchpad.press("Save");
    const saved = await downloaded(/^mine\.mc$/);
    assert.equal(saved.text, text);
    assert.throws(() => run("check", saved.path), /unfinished/);
  });
});
