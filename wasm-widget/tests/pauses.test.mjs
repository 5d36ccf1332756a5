// What the editor shows when a student stops typing to think. The pause is dispatched, not awaited.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import {
  afterPause,
  checker,
  errorsOf,
  stateOf,
  typed,
  verdictOf,
  withCursor,
} from "./support/editor-state.mjs";
import { repository } from "./support/fingerprint.mjs";
import { asking } from "./support/wasm.mjs";

function courseProofs() {
  const content = join(repository, "content");
  return readdirSync(content, { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .flatMap((name) => [
      ...readFileSync(join(content, name), "utf8").matchAll(/^```minicalc.*\n([^`]*)^```/gm),
    ])
    .map(([, body]) => body)
    .filter((body) => checker.assess(body).verdict === "proved");
}

const endsWord = (key, next) => !/^\w\w$/.test(key + next);

/** Types a right answer, with a pause wherever `pausesBetween` says. */
function assertCalm(answer, question, closesBrackets, pausesBetween = () => true) {
  const keys = [...answer];
  let [last, position] = [undefined, 0];
  for (last of typed(stateOf("", question), keys, closesBrackets)) {
    const pauses = pausesBetween(keys[position], keys[++position] ?? " ");
    const errors = errorsOf(pauses ? afterPause(last) : last);
    assert.deepEqual(errors, [], last.doc.toString());
  }
  assert.equal(verdictOf(last), "proved", answer);
}

/** The errors after typing `keys` at the `|` or the end of `text`, and then pausing. */
const errorsAfter = (text, keys, question) =>
  errorsOf(afterPause([...typed(stateOf(text, question), keys, true)].at(-1)));

it("no key of the course's proofs shows an error, nor a pause at every word of a third of them", () => {
  const proofs = courseProofs();
  assert.ok(proofs.length > 80);
  for (const [number, proof] of proofs.entries()) {
    const { proofs: all } = checker.assess(proof).view;
    const question = all.length === 1 && number % 5 ? asking(all[0].goal.usual) : null;
    assertCalm(proof, question, number % 2 === 0, number % 3 ? () => false : endsWord);
  }
});

it("nor does a pause inside a word, a term, a comment or a title", () => {
  for (const proof of [
    '# "Two é 𝑥"\nImp rain rain (* easy *)\nAlphaImp (Neg (rain)) rain Ext rain Neg rain Basic',
    "Imp (Uni p[0]) p[f[a, g[b]]] Imp_R Neg Uni p[0] p[f[a, g[b]]]\n" +
      "Uni_L[f[a, g[b]]] Neg p[f[a, g[b]]] p[f[a, g[b]]]\n" +
      "Extra p[f[a, g[b]]] Neg p[f[a, g[b]]] p[f[a, g[b]]] Basic",
    "Uni Con (Imp p[0] p[0]) Neg Neg Dis q Neg q Uni_R Con (Imp p[new] p[new]) Neg Neg Dis q Neg q\n" +
      "Con_R Neg Neg Dis q Neg q + Imp p[new] p[new] NegNeg Imp p[new] p[new] + Dis q Neg q\n" +
      "Dis_R q Neg q + Imp p[new] p[new] Basic Imp p[new] p[new]\n" +
      "Imp_R Neg p[new] p[new] Ext p[new] Neg p[new] Basic",
  ])
    for (const closesBrackets of [false, true]) assertCalm(proof, null, closesBrackets);
});

it("nor does a pause in a model or a formula", () => {
  const swap = asking("(∀x. ∃y. r x y) ⟶ (∃y. ∀x. r x y)", "countermodel");
  const readers = asking("reads:2 student:1;T111 F101", "formula");
  for (const [answer, question] of [
    ["Domain: {1, 2}\nr = {(1, 2), (2, 1)}", swap],
    ["p = true\nq = false", asking("p ⟶ q", "countermodel")],
    ["p = true\nq = false", asking("p ⟶ q", "either")],
    ["Domain: {1, 2}\nf = {1 -> 2, 2 -> 2}\np = {1}", asking("∀x. p x ⟶ p (f x)", "countermodel")],
    ["∀x (student(x) → ∃y reads(x, y))", readers],
    ["∀x. student x -> (∃y. reads x y)", readers],
  ])
    for (const closesBrackets of [false, true]) assertCalm(answer, question, closesBrackets);
});

it("holds back a line that is missing at the cursor, as after Ctrl+Enter", () => {
  const start = "Dis (Imp p q) r\nDis_R\n  Imp p q\n  r\nImp_R\n  |\n  r\n";
  assert.deepEqual(errorsAfter(start, "Neg p\n"), []);
  assert.deepEqual(errorsAfter(start.replace(/r\n$/, "s\n"), "Neg p\n").length, 1);
  assert.deepEqual(errorsAfter("Imp p q\nImp_R\n|\n#\nImp q q", "Neg p\n"), []);
});

it("shows after the pause what no more typing can mend", () => {
  const pair = "Neg (Con p q)\n";
  const fresh = "Imp p[a] (Uni p[0]) Imp_R Neg p[a] Uni p[0] Ext Uni p[0] Neg p[a]\n";
  const readers = asking("reads:2 student:1;T111 F101", "formula");
  for (const [text, keys, question] of [
    [pair, "Con_L\np\n"],
    [pair, "Con_L\nNeg q\n"],
    [pair, "Con_L\nNeg p\nNeg q\nr"],
    [pair, "Con_L\nNeg p\nNe "],
    [pair, "Con_L\nNeg p +"],
    [pair, "Con_L\nNeg p\nExt"],
    [pair, "Con_L\nNeg p\nEx"],
    [pair, "Con_L\nNeg p)"],
    [pair, "Con_L\n(Neg p Neg"],
    [pair, "Con_L\nNeg p[a"],
    [pair, "Con_L\nNeg p #"],
    [pair, "Con_R\nNeg"],
    [pair, "Ext\nNeg (Dis"],
    [pair, "Basic"],
    [pair, 'Con_L\nNeg p "a'],
    ["", "Imp p[0] "],
    ["", "Imp q p", asking("p ⟶ q", "either")],
    [pair, "con_l"],
    [fresh, "Uni_R\np[a"],
    ["Exi r[0, 0]\n", "Exi_R\nr[a, b"],
    ["Exi r[0, 0]\n", "Exi_R[a]\nr[b"],
    ["", "Imp q ", asking("p ⟶ p")],
    ["Domain: {1, 2}\n", "r = {(1, 3", asking("∀x. r x x", "countermodel")],
    ["", "∀x (pupil(x) → ", readers],
    ["", "∀x (student(x) → → ", readers],
  ])
    assert.notDeepEqual(errorsAfter(text, keys, question), [], keys);
});

it("shows an earlier step's error, and the last step's once the cursor has left it", () => {
  assert.equal(errorsAfter("Imp p q\nImp_R p q\n", "Ext\nNeg").length > 0, true);
  const waiting = afterPause([...typed(stateOf("Neg (Con p q)\n"), "Con_L\nNeg p\n")].at(-1));
  const [inside, left] = [withCursor(waiting, 17), withCursor(waiting, 0)];
  assert.deepEqual([waiting, inside, left, withCursor(left, 21)].map(errorsOf), [
    [],
    [],
    ["missing-formula"],
    [],
  ]);
});
