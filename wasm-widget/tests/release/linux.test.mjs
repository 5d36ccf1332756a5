import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "../support/browsers.mjs";
import { editor } from "../support/editor.mjs";
import { repository } from "../support/fingerprint.mjs";
import { newFolder } from "../support/sites.mjs";
import { assertDocumented, dist, linuxRunner, unpackArchive } from "./archives.mjs";

it("has a checksum for each archive", () => {
  const report = execFileSync("sha256sum", ["--check", "SHA256SUMS"], { cwd: dist });
  assert.match(String(report), /linux.*: OK\n.*windows.*: OK\n/);
});

describe("the archive for Linux", () => {
  const folder = unpackArchive("linux");
  const program = join(folder, "minicalc-site");

  it("has the manual and the notices", () => assertDocumented(folder, "glibc"));

  it("needs no shared library, and has no path of this machine", () => {
    const headers = String(execFileSync("objdump", ["--private-headers", program]));
    assert.match(headers, /LOAD/);
    assert.doesNotMatch(headers, /INTERP|NEEDED/);
    for (const path of [repository, join(homedir(), ".cargo")]) {
      assert.ok(!readFileSync(program).includes(path), path);
    }
  });

  it("takes `init` to a zip that works in the browser", async (context) => {
    const [run, home] = [linuxRunner(folder), newFolder()];
    run(home, ["init", "my-course"]);
    run(home, ["build", "my-course", "--zip", "course.zip"]);
    execFileSync("unzip", ["-q", "course.zip", "-d", "course"], { cwd: home });

    const browser = await launch("chromium");
    context.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(home, "course/exercises.html")).href);
    const exercise = await editor(page, "excluded-middle");
    await exercise.paste("Dis p (Neg p)\n\nDis_R\n  p\n  Neg p\nBasic\n");
    await exercise.hasVerdict("proved");
  });
});
