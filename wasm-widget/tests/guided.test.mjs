import assert from "node:assert/strict";
import { it } from "node:test";
import { eventually, inEachBrowser, press } from "./support/browsers.mjs";
import { editor } from "./support/editor.mjs";
import { IDENTITY, block, site } from "./support/sites.mjs";

const LESSON =
  block('exercise id=instance assist=guided goal="(∀x. p x) ⟶ p (f a)"') +
  block("playground id=free assist=guided") +
  block("exercise id=plain", IDENTITY) +
  block("id=worked assist=guided", IDENTITY);

/** Its models are all infinite, so neither search can end. */
const UNDECIDED =
  "Neg (Con (Uni (Exi r[1, 0])) (Con (Uni (Neg r[0, 0])) (Uni (Uni (Uni (Imp (Con r[2, 1] r[1, 0]) r[2, 0]))))))";

inEachBrowser("guided help", ({ open }) => {
  const start = async (id) => {
    const page = await open(site({ "content/index.md": LESSON }).url());
    return [await editor(page, id), page];
  };

  it("is loaded on first use, and only where it is allowed", async () => {
    const [instance, page] = await start("instance");
    const plain = await editor(page, "plain");
    await plain.paste("Imp p p Dis_R p");
    await plain.hasVerdict("wrong");
    assert.equal(
      await plain.count(":is(.mc-standing, .mc-hints, .mc-pick, .mc-diagnostic .mc-button)"),
      0,
    );
    assert.equal(await page.$('script[src$="tutor.js"]'), null);
    await instance.focus();
    await instance.shows(".mc-standing", /Provable/);
  });

  it("marks a dead end with its countermodel and the step that lost it", async () => {
    const [instance] = await start("instance");
    await instance.paste(
      "Imp (Uni p[0]) p[f[a]]\nImp_R Neg (Uni p[0]) p[f[a]]\nUni_L Neg p[a] p[f[a]]\nExt p[f[a]] Neg p[a]",
    );
    await instance.shows(
      ".mc-standing",
      /Dead end\s+It was lost at the Uni_L in line 3[^]*Domain \{1, 2\}[^]*f x/,
    );
    await instance.press("Show that step");
    await instance.shows(".cm-activeLine", /^Uni_L/);
    await instance.press("Go back to before it");
    await instance.hasText("Imp (Uni p[0]) p[f[a]]\nImp_R Neg (Uni p[0]) p[f[a]]\n");
    await instance.shows(".mc-standing", /Provable/);
    await instance.press("Earlier versions");
    await instance.shows(".mc-earlier", /Before it was replaced/);
  });

  it("helps only with the block's own goal, also under a worked proof's Edit", async () => {
    const [instance, page] = await start("instance");
    await press(page, "Edit", "[data-proof=worked]");
    const graded = "Imp (Con q r) q";
    for (const [block, own] of [
      [instance, "Imp (Uni p[0]) p[f[a]]"],
      [await editor(page, "worked"), "Imp p p"],
    ]) {
      const help = ":is(.mc-standing, .mc-pick, .mc-hints:not([hidden]))";
      const fixes = ".mc-diagnostic .mc-button";
      for (const smuggled of [graded, `${own}\n#\n${graded}`, `${own} Ext ${own} + ${graded}`]) {
        await block.paste(smuggled);
        await block.shows(".mc-guidance", /^Guided help is only for this block's own goal[^\n]*$/);
        assert.equal(await block.count(help), 0, smuggled);
      }
      for (const start of [graded, `${own}\nExt ${graded}`]) {
        await block.paste(`${start}\nImp_R (Con q r) q`);
        await block.shows(".mc-messages", /Neg/);
        assert.equal(await block.count(`.mc-diagnostic[data-code=wrong-formula] .mc-button`), 0);
      }
      await block.paste(`${own}\nImp_R q q`);
      await eventually(async () => assert.equal(await block.count(fixes), 1));
      await block.paste(own);
      await block.shows(".mc-standing", /Provable/);
    }
  });

  it("says unknown when it is, and drops a search when the text changes", async () => {
    const [free] = await start("free");
    await free.paste(UNDECIDED);
    await free.shows(".mc-standing", /Searching|Unknown/);
    await free.paste("Imp p q");
    await free.shows(
      ".mc-standing",
      /Dead end\s+The goal itself is not valid[^]*p = true,\s+q = false/,
    );
    await free.paste(UNDECIDED);
    await free.shows(".mc-standing", /Unknown/);
  });

  it("hints in stages, from the student's own steps", async () => {
    const [instance] = await start("instance");
    const own = "Imp (Uni p[0]) p[f[a]] Imp_R Neg (Uni p[0]) p[f[a]] Ext p[f[a]] Neg (Uni p[0])";
    await instance.paste(own);
    // The mark moves the button down, and a click at that moment would miss it.
    await instance.shows(".mc-standing", /Provable/);
    await instance.press("Hint");
    await instance.shows(".mc-hints", /^Work on ¬ \(∀ p\[0\]\)\.\s+Next hint$/);
    await instance.press("Next hint");
    await instance.shows(".mc-hints", /Use Uni_L with f\[a\]/);
    await instance.press("Show the step");
    await instance.press("Write it for me");
    await instance.hasText(
      `${own}\nExt\n  Neg (Uni p[0])\n  p[f[a]]\nUni_L[f[a]]\n  Neg p[f[a]]\n  p[f[a]]\n`,
    );
  });

  it("keeps a hint while the student types, and leaves the cursor where the next step goes", async () => {
    const [free, page] = await start("free");
    await free.paste("Imp p (Dis q p)\n\n");
    await free.press("Hint");
    await free.shows(".mc-hints", /Work on p ⟶/);
    await free.focus();
    await page.keyboard.type("Imp_R\nNeg (");
    await free.shows(".mc-hints", /Work on p ⟶/);
    await free.paste("Imp p (Dis q p)\n\n");
    await free.press("p ⟶ (q ∨ p)");
    await free.shows(".mc-branches", /¬ p/);
    await page.keyboard.type("Ext");
    await free.hasText("Imp p (Dis q p)\n\nImp_R\n  Neg p\n  Dis q p\nExt\n");
  });

  it("proves an exercise by clicks on formulas", async () => {
    const [instance, page] = await start("instance");
    await instance.press("(∀ p[0]) ⟶ p[f[a]]");
    await instance.press("¬ (∀ p[0])");
    await (await page.waitForSelector(`${instance.root} .mc-term input`)).type("f[a]\n");
    await instance.press("¬ p[f[a]]");
    await instance.hasVerdict("proved");
  });

  it("completes rule names, and fixes errors in one click", async () => {
    const [free, page] = await start("free");
    await free.type("Imp p p\nImp_");
    await page.waitForSelector(".cm-tooltip-autocomplete");
    await eventually(async () => {
      await (await page.$(".cm-tooltip-autocomplete li"))?.click();
      assert.equal(await free.text(), "Imp p p\nImp_R");
    });
    await page.keyboard.type("\nNeg p\np\nBasic");
    await free.press("Fix it");
    await free.hasVerdict("proved");
  });
});
