// One editor on a page, used as a student would.
import assert from "node:assert/strict";
import { chord, eventually, press, shows } from "./browsers.mjs";

export async function editor(page, id) {
  const root = `[data-exercise="${id}"]`;
  await page.bringToFront();
  await (await page.waitForSelector(root)).evaluate((it) => it.scrollIntoView({ block: "center" }));
  const content = await page.waitForSelector(`${root} .cm-content`);
  const text = () =>
    content.evaluate((it) =>
      [...it.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n"),
    );

  async function selectAll() {
    await content.focus();
    await chord(page, "Control", "a");
  }

  /** Pastes at the cursor. */
  function insert(pasted) {
    return content.evaluate((it, data) => {
      const event = new Event("paste", { bubbles: true, cancelable: true });
      event.clipboardData = { getData: () => data };
      it.dispatchEvent(event);
    }, pasted);
  }

  return {
    root,
    text,
    insert,
    focus: () => content.focus(),
    press: (label, how) => press(page, label, root, how),
    shows: (selector, pattern) => shows(page, `${root} ${selector}`, pattern),
    count: async (selector) => (await page.$$(`${root} ${selector}`)).length,
    hasText: (expected) => eventually(async () => assert.equal(await text(), expected)),
    hasVerdict: (verdict) =>
      eventually(async () =>
        assert.equal(await page.$eval(root, (it) => it.dataset.verdict), verdict),
      ),
    async type(typed) {
      await selectAll();
      await page.keyboard.type(typed);
    },
    async paste(pasted) {
      await selectAll();
      await insert(pasted);
    },
  };
}
