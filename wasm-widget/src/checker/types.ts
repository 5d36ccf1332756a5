// Generated from wasm-widget/shim by its test. Do not edit.

export type Answer = { label: string, id: string, question: Question, text: string, };

export type Applied = { "kind": "written", edit: Edit, } | { "kind": "refused", refusal: string, needsTerm: boolean, };

export type Assessment = { outcome: Outcome, verdict: Verdict,
/**
 * Faults at places in the text. Of several proofs, these are the deciding one's.
 */
diagnostics: Array<Diagnostic>,
/**
 * What is missing or wrong in the answer as a whole.
 */
finding: Diagnostic | null, view: View, };

export type Carried = { "kind": "copied", edit: Edit, } | { "kind": "listed", end: number, } | { "kind": "closed" } | { "kind": "finished" } | { "kind": "unread" };

/**
 * Each request has the reply of the same name.
 */
export type CheckerReply = { "assess": Assessment } | { "switch": Switch | null } | { "goals": Array<string> } | { "tokens": Array<Token> } | { "binding": Array<Span> } | { "extent": Extent } | { "incomplete": boolean } | { "carry": Carried } | { "tidy": string | null } | { "latex": string | null } | { "rules": Array<RuleSchema> } | { "isabelle": string | null } | { "theory": Theory } | { "lemmas": Lemmas } | { "answers": Array<FoundAnswer> } | { "decode": Decoded };

export type CheckerRequest = { "assess": { text: string, question: Question | null, } } | { "switch": { text: string, question: Question, } } | { "goals": { stub: string, question: Question | null, } } | { "tokens": { text: string, from: number, to: number, } } | { "binding": { text: string, position: number, } } | { "extent": { text: string, cursor: number, } } | { "incomplete": { text: string, cursor: number, question: Question | null, } } | { "carry": { text: string, cursor: number, } } | { "tidy": { text: string, } } | { "latex": { text: string, } } | { "rules": null } | { "isabelle": { text: string, naming: Naming, takenNames: string, } } | { "theory": { title: string, answers: Array<Answer>, naming: Naming, takenNames: string, } } | { "lemmas": { text: string, } } | { "answers": { text: string, } } | { "decode": null };

export type Decoded = { "kind": "text", text: string, } | { "kind": "damaged", text: string, } | { "kind": "western" } | { "kind": "refused", what: string, };

export type Diagnostic = { code: string, severity: Severity, message: string, help: string | null, labels: Array<Label>, fix: Edit | null, from: number, to: number, };

export type Edit = { insert: string, from: number, to: number, };

/**
 * A step or a goal, up to where the next one starts.
 */
export type Extent = { from: number, to: number,
/**
 * The end of the step after it, which a change in this one makes wrong as well.
 */
echoTo: number, };

/**
 * Why a request got no reply. A fault in a student's text is no failure: it is in the reply.
 */
export type Failure = { "kind": "bad-request", "message": string } | { "kind": "bad-question", "message": string };

/**
 * The texts that a theory has for one exercise, or outside any.
 */
export type FoundAnswer = { id: string | null,
/**
 * The best comes first.
 */
texts: Array<string>, };

export type Goal = { usual: string, bracketed: string,
/**
 * In operators, with indices.
 */
formulas: Array<string>, from: number, to: number, };

export type Hint = { formula: string, rule: string, term: string | null, keepsCopy: boolean, edit: Edit, };

/**
 * A node of the proof tree. Its sequent is at `position` among those listed before `step`.
 */
export type Inference = { step: number, position: number, kind: InferenceKind,
/**
 * The rule that is applied to the sequent, or was tried on it.
 */
rule: string, premises: number, };

export type InferenceKind = "rule" | "structural" | "closed" | "open" | "wrong" | "repeated";

export type Label = { text: string, from: number, to: number, };

export type Lemmas = { source: string,
/**
 * How many lemmas could not be read whole.
 */
unread: number, };

/**
 * Where a branch stopped being provable. Steps count from 0.
 */
export type Lost = { "at": "goal" } | { "at": "step", step: number, } | { "at": "unknown" };

export type Model = {
/**
 * A propositional formula needs none.
 */
domain: string | null, elements: Array<string>,
/**
 * The constants and propositions, each as `a = 1`.
 */
values: Array<string>, tables: Array<Table>,
/**
 * The lines of an outline, on why the formulas have their truth values.
 */
reasons: Array<Reason>, };

/**
 * How predicates and functions are named in Isabelle text.
 */
export type Naming = "strings" | "numbers";

export type Outcome = "untouched" | "wrong" | "unfinished" | "needs-person" | "agrees-with-tests" | "right";

export type Proof = { verdict: Verdict,
/**
 * The text has nothing but comments and markers.
 */
isBlank: boolean, isParsed: boolean,
/**
 * False in a text that is too long to draw. It then has no goal, steps or open branches.
 */
isDrawn: boolean,
/**
 * A right step lists a sequent that comes from no open one, and so not from the goal.
 */
hasSurplus: boolean, title: string | null, diagnostics: Array<Diagnostic>, goal: Goal | null,
/**
 * What is open after the steps that are right.
 */
open: Array<Sequent>, steps: Array<Step>,
/**
 * Each node comes after its premises.
 */
tree: Array<Inference>, from: number, to: number, };

/**
 * One proof of a text, by its position.
 */
export type ProofIn = { text: string, proof: number, };

/**
 * An exercise as its element in the page has it. Only the library knows what the values mean.
 */
export type Question = {
/**
 * `data-answer`.
 */
answer: string | null,
/**
 * `data-goal` or `data-tests`.
 */
asked: string, stub: string, };

export type Reason = { depth: number, text: string, };

export type RuleSchema = { name: string,
/**
 * Its own name, and any that SeCaV has for it.
 */
names: Array<string>, conclusion: string, premises: Array<string>, condition: string, };

export type Sequent = {
/**
 * In operators, with indices.
 */
formulas: Array<string>, from: number, to: number, };

export type Severity = "error" | "warning";

export type Span = { from: number, to: number, };

export type Standing = { "kind": "provable" } | { "kind": "dead-end", model: Model, lost: Lost, } | { "kind": "unknown" };

export type Step = { rule: string,
/**
 * The rule with its term, as in `Uni_L[a]`.
 */
title: string, status: StepStatus, sequents: Array<Sequent>,
/**
 * The positions of the sequents before it that its rule is applied to.
 */
sources: Array<number>, from: number, to: number, };

export type StepStatus = "right" | "wrong" | "pending";

/**
 * What the editor needs to go from a proof to a model, or back.
 */
export type Switch = {
/**
 * Where the text has a model.
 */
part: Span | null,
/**
 * The text that a new model starts from.
 */
stub: string, };

export type Table = { name: string,
/**
 * The first is the heading. A table that is too large to draw has none.
 */
rows: Array<Array<string>> | null,
/**
 * The table as a graph, by positions among the elements.
 */
arrows: Array<[number, number]> | null, };

/**
 * The file that **Download .thy** gives.
 */
export type Theory = { name: string, text: string, };

export type Token = { kind: string, from: number, to: number, };

export type TutorReply = { "standing": Standing } | { "hint": Hint | null } | { "apply": Applied };

/**
 * `branch` is a position among the proof's open branches, and `formula` one in that branch.
 */
export type TutorRequest = { "standing": { about: ProofIn, branch: number, } } | { "hint": { about: ProofIn, } } | { "apply": { about: ProofIn, branch: number, formula: number, term: string, keepsCopy: boolean, } };

/**
 * `proved` stands for any right answer, as far as the page can tell.
 */
export type Verdict = "proved" | "unfinished" | "wrong";

/**
 * What the text was read as. The widget has one pane for each.
 */
export type View = { "kind": "proofs", proofs: Array<Proof>, } | { "kind": "model", model: Model | null, } | { "kind": "formula", readAs: string | null, model: Model | null, } | { "kind": "prose" };
