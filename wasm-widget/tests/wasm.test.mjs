// The wasm modules on their own, in Node.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { repository, sourceFingerprint } from "./support/fingerprint.mjs";
import { loadWasm } from "./support/wasm.mjs";

const read = (path) => readFileSync(join(repository, path), "utf8");
const [checker, tutor] = [await loadWasm("checker"), await loadWasm("tutor")];
const taken = read("src/logic/isabelle/taken-names.txt");
const check = (source, goal = "") =>
  goal ? checker("judge", "proof", goal, source) : checker("check", source);

test("the wasm is as new as its source", () => {
  assert.equal(
    read("wasm-widget/wasm/source.sha256").trim(),
    sourceFingerprint(),
    "run scripts/build-wasm",
  );
});

test("the checker is at most 345 KB", () => {
  assert.ok(readFileSync(join(repository, "wasm-widget/wasm/checker.wasm")).length <= 345_000);
});

test("every case gets its verdicts", () => {
  const cases = read("tests/cases/verdicts.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.ok(cases.length > 100);
  for (const { name, source, verdicts } of cases) {
    assert.deepEqual(
      check(source).proofs.map((proof) => proof.verdict),
      verdicts,
      name,
    );
  }
});

test("the Isabelle text equals MiniCalc's", () => {
  for (const name of ["propositional", "quantifiers", "titles", "unfinished"]) {
    for (const style of ["strings", "numbers"]) {
      const cases = `tests/cases/isabelle/${name}`;
      assert.equal(
        checker("isabelle", style, taken, read(`${cases}.mc`)),
        read(`${cases}.${style}.txt`),
      );
    }
  }
});

test("positions count UTF-16 units", () => {
  const source = "(* ∀ 𝑥 é *) Imp p p Dis_R p";
  const [{ from, to }] = check(source).proofs[0].diagnostics;
  assert.equal(source.slice(from, to), "Dis_R");
});

test("input past the limits is refused, and the module goes on working", () => {
  const sources = [
    "Neg ".repeat(500_000) + "p",
    `p[${"f[".repeat(500_000)}`,
    "p ".repeat(5_000_000),
    `p Ext ${"p + ".repeat(30_000)} p`,
  ];
  for (const source of sources)
    assert.equal(check(source).proofs[0].diagnostics[0].code, "too-large");
  assert.equal(check("\0\u0001\ud800 \uffff").verdict, "wrong");
  assert.equal(check("Dis p Neg p Dis_R p Neg p Basic").verdict, "proved");
});

test("nesting up to the limit fits the stack", () => {
  for (const deep of [
    "Neg ".repeat(997) + "p",
    `p[${"f[".repeat(996)}a${"]".repeat(997)}`,
    "Uni ".repeat(996) + "p[0]",
  ]) {
    const source = `Dis (${deep}) (Neg (${deep})) Dis_R ${deep} Neg (${deep}) Basic`;
    const { verdict, proofs } = check(source);
    assert.equal(verdict, "proved");
    assert.equal(check(source, proofs[0].goal.usual).verdict, "proved");
    assert.equal(
      check(checker("lemmas", checker("isabelle", "numbers", taken, source)).source).verdict,
      "proved",
    );
    assert.notEqual(tutor("standing", 0, 0, 0, 0, "", deep).kind, "provable");
  }
});

test("the tutor marks the hard problems as provable", () => {
  const problems = read("tests/cases/pelletier.tsv")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  for (const [number, , goal] of problems.filter(([it]) => ["34", "38", "43", "47"].includes(it))) {
    assert.equal(tutor("standing", 0, 0, 0, 0, "", goal).kind, "provable", number);
  }
});

test("an exercise is as good as its best try", () => {
  const tries = "Imp p p Imp_R Neg p p Ext p Neg p Basic # Imp p p Dis_R (";
  assert.deepEqual([check(tries, "p ⟶ p").verdict, check(tries).verdict], ["proved", "wrong"]);
  assert.equal(check(`${"Imp p p # ".repeat(600)}${tries}`, "p ⟶ p").verdict, "proved");
  assert.equal(check(tries, "q ⟶ q").verdict, "wrong");
});

test("files are decoded by the command's rules", () => {
  const decode = (...bytes) => checker("decode", new Uint8Array(Buffer.from(...bytes)));
  assert.deepEqual(decode('# "Første"\r\nq\r\n', "utf16le"), {
    kind: "text",
    text: '# "Første"\nq\n',
  });
  assert.deepEqual(decode("\ufeffp\x1a"), { kind: "text", text: "p" });
  assert.deepEqual(decode("Imp p\0 p"), { kind: "damaged", text: "Imp p p" });
  assert.deepEqual(decode("(* Første *)", "latin1"), { kind: "western" });
  assert.match(decode("\xc4\xee\xea\xe0\xe7\xe0\xf2\xfc p", "latin1").what, /Windows-1251/);
  assert.match(decode("%PDF-1.7").what, /PDF/);
});

test("a sheet's theory gives its answers back", () => {
  const proof = "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic\n";
  const sources = [
    proof,
    "Imp p p\n\nImp_R\n  Neg p\n  p\n",
    "(* ∀ *) Imp p (",
    `${proof}#\nImp p`,
  ];
  for (const style of ["strings", "numbers"]) {
    const parts = sources.map((it, at) =>
      checker("answer", style, taken, `Exercise ${at} (e${at})`, "proof", "p ⟶ p", it),
    );
    const { text } = checker("theory", "Sheet", parts.join(""));
    assert.deepEqual(
      checker("answers", text),
      sources.map((source, at) => ({ id: `e${at}`, source })),
    );
    const finishedThere = parts[0].replace("\nBasic\n", "\n");
    assert.deepEqual(checker("answers", finishedThere), [{ id: "e0", source: proof }]);
  }
  assert.deepEqual(checker("answers", checker("isabelle", "numbers", taken, proof)), [
    { source: proof },
  ]);
});

test("the open sequents are copied under the rule at the cursor", () => {
  const carry = (marked) => {
    const text = marked.replace("|", "");
    const { kind, edit } = checker("carry", marked.indexOf("|"), text);
    return edit ? text.slice(0, edit.from) + edit.insert + text.slice(edit.to) : kind;
  };
  assert.equal(carry("Con p q Con_R p + q\nBasic|"), "Con p q Con_R p + q\nBasic\n  p\n+\n  q");
  assert.equal(
    carry("Exi p[0]\nExi_R[𝑎|] (* a *)\nBasic ("),
    "Exi p[0]\nExi_R[𝑎] (* a *)\n  Exi p[0]\nBasic (",
  );
  assert.equal(carry("p\nExt\n  |\n"), "p\nExt\n  p\n");
  assert.equal(carry("p\nExt\n|Basic"), "p\nExt\n  p\nBasic");
  assert.deepEqual(["p|", "p Ext| p", "p Basic Ext|", "( Ext|"].map(carry), [
    "listed",
    "listed",
    "closed",
    "unread",
  ]);
});
