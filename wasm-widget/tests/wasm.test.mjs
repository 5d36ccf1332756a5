// The wasm modules on their own, in Node.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { repository, sourceFingerprint } from "./support/fingerprint.mjs";
import { asking, loadWasm } from "./support/wasm.mjs";

const read = (path) => readFileSync(join(repository, path), "utf8");
const [checker, tutor] = [await loadWasm("checker"), await loadWasm("tutor")];
const takenNames = read("src/logic/isabelle/taken-names.txt");
const isabelle = (naming, text) => checker("isabelle", { naming, text, takenNames });
const standing = (text) => tutor("standing", { about: { text, proof: 0 }, branch: 0 }).kind;

function check(text, goal) {
  const { verdict, view } = checker("assess", { text, question: goal ? asking(goal) : null });
  return { verdict, proofs: view.proofs };
}

test("the wasm is as new as its source", () => {
  assert.equal(
    read("wasm-widget/wasm/source.sha256").trim(),
    sourceFingerprint(),
    "run scripts/build-wasm",
  );
});

test("the checker is at most 500 kB, and has no prover in it", () => {
  const bytes = (name) => readFileSync(join(repository, `wasm-widget/wasm/${name}.wasm`));
  assert.ok(bytes("checker").length <= 500_000);
  for (const words of ["No rule applies to this formula", "dead-end"])
    assert.deepEqual(
      [bytes("checker").includes(words), bytes("tutor").includes(words)],
      [false, true],
    );
  assert.ok(!bytes("checker").includes("the prover gave up"));
  assert.throws(() => checker("hint", { about: { text: "p", proof: 0 } }), { kind: "bad-request" });
});

test("a request that fails says why, and the module goes on working", () => {
  const failures = [
    [() => checker("tidy", {}), "bad-request", /missing field `text`/],
    [() => tutor("hint", { about: { text: "p", proof: 1 } }), "bad-request", /no proof 1/],
    [() => check("p", "p ⟶"), "bad-question", /exercise cannot be read/],
  ];
  for (const [call, kind, message] of failures) assert.throws(call, { kind, message });
  assert.equal(check("Imp p p").verdict, "unfinished");
});

test("only a lack of memory is called that", () => {
  // A Node of its own, so that it can have too little memory or stack.
  const diagnose = (flag, text) => {
    const script = `
      import { checker } from ${JSON.stringify(new URL("support/editor-state.mjs", import.meta.url))};
      const [{ message }] = checker.assess(${text}).diagnostics;
      console.log(message, "/", checker.assess("Imp p p").verdict);`;
    const parameters = [flag, "--input-type=module", "--eval", script];
    return execFileSync(process.execPath, parameters, { encoding: "utf8" });
  };
  assert.match(
    diagnose("--wasm-max-mem-pages=80", `"p Ext " + "p ".repeat(900_000)`),
    /^the browser ran out of memory.* \/ unfinished/,
  );
  assert.match(
    diagnose("--stack-size=90", `"Neg ".repeat(997) + "p"`),
    /^the checker failed: RangeError.* \/ unfinished/,
  );
});

test("the tree goes on past a wrong step, and draws branches that meet once", () => {
  const kinds = (text) => check(text).proofs[0].tree.map(({ kind, rule }) => `${kind} ${rule}`);
  assert.deepEqual(kinds("Con (Dis p q) (Dis p q) Con_R Dis p q Dis_R p q Basic"), [
    "wrong Basic",
    "rule Dis_R",
    "repeated Dis_R",
    "rule Con_R",
  ]);
  assert.deepEqual(kinds("Con (Dis p q) r Con_R Dis p q + r Dis_R p q Ext q"), [
    "open ",
    "structural Ext",
    "rule Dis_R",
    "wrong Dis_R",
    "rule Con_R",
  ]);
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
      assert.equal(isabelle(style, read(`${cases}.mc`)), read(`${cases}.${style}.txt`));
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
      check(checker("lemmas", { text: isabelle("numbers", source) }).source).verdict,
      "proved",
    );
    assert.notEqual(standing(deep), "provable");
  }
});

test("the tutor marks the hard problems as provable", () => {
  const problems = read("tests/cases/pelletier.tsv")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  for (const [number, , goal] of problems.filter(([it]) => ["34", "38", "43", "47"].includes(it))) {
    assert.equal(standing(goal), "provable", number);
  }
});

test("an exercise is as good as its best try", () => {
  const tries = "Imp p p Imp_R Neg p p Ext p Neg p Basic # Imp p p Dis_R (";
  assert.deepEqual([check(tries, "p ⟶ p").verdict, check(tries).verdict], ["proved", "wrong"]);
  assert.equal(check(`${"Imp p p # ".repeat(600)}${tries}`, "p ⟶ p").verdict, "proved");
  assert.equal(check(tries, "q ⟶ q").verdict, "wrong");
});

test("files are decoded by the command's rules", () => {
  const decode = (...bytes) => checker("decode", null, new Uint8Array(Buffer.from(...bytes)));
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

test("a sheet's theory gives its answers back as they were typed", () => {
  const proof = "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic\n";
  const sources = [
    proof,
    "Imp p p\n\nImp_R\n  Neg p\n  p\n",
    "(* ∀ *) Imp p (",
    `${proof}#\nImp p`,
  ];
  const question = asking("p ⟶ p");
  const answers = sources.map((text, at) => ({
    label: `Exercise ${at}`,
    id: `e${at}`,
    question,
    text,
  }));
  const answersIn = (text) => checker("answers", { text });
  for (const naming of ["strings", "numbers"]) {
    const { text } = checker("theory", { title: "Sheet", answers, naming, takenNames });
    assert.deepEqual(
      answersIn(text),
      sources.map((source, at) => ({ id: `e${at}`, texts: [source] })),
    );
    const unfinished = proof.replace("Basic\n", "");
    const finishedThere = text.replace(proof, unfinished);
    assert.deepEqual(answersIn(finishedThere)[0], { id: "e0", texts: [proof, unfinished] });
  }
  assert.deepEqual(answersIn(isabelle("numbers", proof)), [{ id: null, texts: [proof] }]);
});

test("the open sequents are copied under the rule at the cursor", () => {
  const carry = (marked) => {
    const text = marked.replace("|", "");
    const { kind, edit } = checker("carry", { text, cursor: marked.indexOf("|") });
    return edit ? text.slice(0, edit.from) + edit.insert + text.slice(edit.to) : kind;
  };
  assert.equal(carry("Con p q Con_R p + q\nBasic|"), "Con p q Con_R p + q\nBasic\n  p\n+\n  q");
  assert.equal(
    carry("Exi p[0]\nExi_R[𝑎|] (* a *)\nBasic ("),
    "Exi p[0]\nExi_R[𝑎] (* a *)\n  Exi p[0]\nBasic (",
  );
  assert.equal(carry("p\nExt\n  |\n"), "p\nExt\n  p\n");
  assert.equal(carry("p\nExt\n|Basic"), "p\nExt\n  p\nBasic");
  assert.equal(carry("Dis p Neg p Dis_R p Neg p\nBasic\n|"), "finished");
  assert.deepEqual(["p|", "p Ext| p", "p Basic Ext|", "( Ext|"].map(carry), [
    "listed",
    "listed",
    "closed",
    "unread",
  ]);
});
