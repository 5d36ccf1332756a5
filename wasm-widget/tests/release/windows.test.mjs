import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "../support/browsers.mjs";
import { repository } from "../support/fingerprint.mjs";
import { IDENTITY, MIDDLE, SHEET, newFolder, writeFiles } from "../support/sites.mjs";
import { assertDocumented, linuxRunner, runner, unpackArchive } from "./archives.mjs";
import { environment, mapDrive, startWine, stopWine } from "./wine.mjs";

const SYSTEM_LIBRARY =
  /^(api-ms-win-core-.*|advapi32|bcrypt|bcryptprimitives|kernel32|msvcrt|ntdll|ole32|shell32|user32|userenv|ws2_32)\.dll$/i;

const withCrlf = (text) => text.replaceAll("\n", "\r\n");

function awkwardFolder(files = {}) {
  const folder = join(newFolder(), "Søren Ø");
  mkdirSync(folder);
  return writeFiles(folder, files);
}

/** Gives a function that returns what the stream has had so far. */
function collect(stream) {
  let text = "";
  stream.on("data", (chunk) => (text += chunk));
  return () => text;
}

describe("the archive for Windows", () => {
  const unpacked = unpackArchive("windows");
  const program = join(unpacked, "minicalc-site.exe");
  const onWindows = runner(["wine", program], environment);
  const onLinux = linuxRunner(unpackArchive("linux"));
  before(startWine);
  after(stopWine);

  /** Runs a command on each system, in a folder of its own, and compares the files it writes. */
  function assertSameOnBoth(files, commands, results) {
    const [windows, linux] = [onWindows, onLinux].map((run) => {
      const folder = awkwardFolder(files);
      for (const parameters of commands) run(folder, parameters);
      return results.map((name) => readFileSync(join(folder, name)));
    });
    for (const [position, name] of results.entries()) {
      assert.ok(windows[position].equals(linux[position]), `${name} differs`);
    }
    return windows.map(String);
  }

  it("has the manual and the notices", () => assertDocumented(unpacked, "mingw-w64-runtime"));

  it("needs only the system's libraries", () => {
    const headers = execFileSync("x86_64-w64-mingw32-objdump", ["-p", program], {
      maxBuffer: 1 << 28,
    });
    const libraries = String(headers).match(/(?<=DLL Name: )\S+/g);
    for (const library of libraries) assert.match(library, SYSTEM_LIBRARY);
  });

  it("starts a course, and builds the same zip of it as Linux", () => {
    const lesson = withCrlf(`${SHEET}\n![](bøger/a.png) $x^2$\n`);
    const files = {
      "første år/content/uge 1/øv.md": lesson,
      "første år/content/uge 1/bøger/a.png": "",
    };
    const build = ["build", "første år", "--date", "2099-01-01", "--zip", "år 1.zip"];
    // The second build replaces the first one's files.
    assertSameOnBoth(files, [["init", "første år"], build, build], ["år 1.zip"]);
  });

  it("builds the same zip of the whole course as Linux", () => {
    const build = ["build", repository, "--date", "2027-09-06", "-o", "out", "--zip", "a.zip"];
    assertSameOnBoth({}, [build], ["a.zip", "out/.minicalc-site-files"]);
  });

  it("checks the files that a wildcard matches", () => {
    const folder = awkwardFolder({
      "mine ø/a.mc": withCrlf(IDENTITY),
      "mine ø/b.MC": withCrlf(IDENTITY.replace("Imp_R", "Dis_R")),
      "mine ø/c.txt": "",
    });
    const { stdout } = onWindows(folder, ["check", "mine ø\\*.mc", "--format", "json"], 1);
    assert.deepEqual(JSON.parse(stdout).proofs, [
      { file: "mine ø\\a.mc", line: 1, verdict: "proved" },
      { file: "mine ø\\b.MC", line: 1, verdict: "wrong" },
    ]);
    assert.match(onWindows(folder, ["check", "mine ø/?.mc"], 1).stderr, /mine ø\\b\.MC:\d/);
  });

  it("has the stack for the deepest formula", () => {
    const folder = awkwardFolder({ "deep.mc": `${"Neg (".repeat(20_000)}p` });
    const [windows, linux] = [onWindows, onLinux].map(
      (run) => run(folder, ["check", "deep.mc", "--format", "json"], 1).stdout,
    );
    assert.equal(windows, linux);
  });

  it("formats a file and keeps its line ends", () => {
    const folder = awkwardFolder({ "øv 1.mc": withCrlf(IDENTITY.replaceAll("  ", "     ")) });
    onWindows(folder, ["fmt"]);
    assert.equal(readFileSync(join(folder, "øv 1.mc"), "utf8"), withCrlf(IDENTITY));
  });

  it("gives the same marks as Linux", () => {
    const files = {
      "content/index.md": SHEET,
      "hand ins/Søren/svar/a.mc": withCrlf(IDENTITY),
      "hand ins/Åse/a.mc": MIDDLE,
    };
    const grade = ["grade", ".", "hand ins", "--csv", "marks.csv", "--html", "report.html"];
    const [marks] = assertSameOnBoth(files, [grade], ["marks.csv", "report.html"]);
    assert.match(marks, /^Søren,.*\b2\b/m);
  });

  it("writes where it is told on a mapped drive, and not among the sources", () => {
    const share = awkwardFolder({ "course/content/index.md": "# Home" });
    mapDrive("y", share);
    const course = join(share, "course");
    onWindows(course, ["build", "--zip", "Y:\\course.zip"]);
    assert.ok(existsSync(join(share, "course.zip")));
    const { stderr } = onWindows(course, ["build", "-o", "Y:\\course\\content\\out"], 2);
    assert.match(stderr, /Choose another place/);
    assert.deepEqual(readdirSync(join(course, "content")), ["index.md"]);
  });

  it("follows saves, also after a flood of changes", async (context) => {
    const folder = awkwardFolder({ "content/index.md": "First" });
    const server = spawn("wine", [program, "watch", "--port", "0"], {
      cwd: folder,
      env: environment,
    });
    context.after(() => server.kill());
    server.stderr.resume();
    const output = collect(server.stdout);
    const url = await eventually(() => /http:\S+/.exec(output())[0]);
    async function save(name, words) {
      writeFiles(folder, { [`content/${name}.md`]: words });
      const page = async () => (await fetch(`${url}${name}.html`)).text();
      await eventually(async () => assert.ok((await page()).includes(words), words));
    }
    await save("index", "Second");
    for (let number = 0; number < 2000; number++)
      writeFiles(folder, { [`content/${number}.md~`]: "" });
    await save("uge ø/a", "Third");
    await save("uge ø/a", "Fourth");
  });

  it("keeps the window of a double click open until Enter", async (context) => {
    assert.match(onWindows(unpacked, [], 2).stderr, /minicalc-site init/);
    // `script` gives it a terminal, of which Wine makes a console.
    const flags = ["--quiet", "--return", "--command", "wine minicalc-site.exe", "/dev/null"];
    const window = spawn("script", flags, { cwd: unpacked, env: environment });
    context.after(() => window.kill());
    const output = collect(window.stdout);
    await eventually(() => assert.match(output(), /finish/));
    await sleep(500);
    assert.equal(window.exitCode, null);
    // Wine takes over the terminal only when the program starts to read, and loses an earlier Enter.
    // So it is pressed until the program ends, and the last press may find no reader.
    window.stdin.on("error", () => {});
    while (window.exitCode === null && window.signalCode === null) {
      window.stdin.write("\r");
      await sleep(250);
    }
    assert.equal(window.exitCode, 2);
  });
});
