// The same checker as the build and the grader use, loaded when a page first needs it.
import { type Naming, load, once, siteNaming } from "../page";
import type {
  Analysis,
  Carried,
  Decoded,
  Diagnostic,
  Extent,
  Question,
  RuleSchema,
  Span,
  Token,
  Typed,
  Verdict,
} from "./types";
import { type Call, instantiate } from "./wasm";

/** The editor finds diagnostics in proofs, so an answer that is none gets one with no steps. */
function stepless(verdict: Verdict, isBlank: boolean, diagnostics: Diagnostic[]): Analysis {
  const undrawn = { isParsed: false, isDrawn: false, open: [], steps: [] };
  return { verdict, proofs: [{ from: 0, to: 0, verdict, isBlank, diagnostics, ...undrawn }] };
}

const asAnalysis = (typed: Typed): Analysis => ({
  ...stepless(typed.verdict, typed.isBlank, typed.diagnostics),
  typed,
});

const message = "the browser ran out of memory while checking this text";
const OUT_OF_MEMORY = stepless("wrong", false, [
  {
    from: 0,
    to: 0,
    code: "too-large",
    severity: "error",
    message,
    help: "split it up",
    labels: [],
  },
]);

const fields = ({ answer = "proof", goal, tests }: Question) => [answer, goal ?? tests ?? ""];

export class Checker {
  readonly rules: RuleSchema[];

  /** `takenNames` are those that mean something in Isabelle. The wasm is smaller without them. */
  constructor(
    private readonly call: Call,
    private readonly takenNames: string,
  ) {
    this.rules = call("rules", "") as RuleSchema[];
  }

  /** With a question, anything but an answer to it is wrong. */
  check(text: string, question: Question = {}): Analysis {
    const isFree = !question.goal && !question.tests;
    const reply = isFree ? this.call("check", text) : this.call("judge", ...fields(question), text);
    const checked = (reply as Analysis | Typed | null) ?? OUT_OF_MEMORY;
    return "kind" in checked ? asAnalysis(checked) : checked;
  }

  /** Where the text has a model, and the text that a new model starts from. */
  modelIn(text: string, question: Question): { part: Span | null; stub: string } {
    const reply = this.call("switch", ...fields(question), text);
    return (reply as { part: Span | null; stub: string } | null) ?? { part: null, stub: "" };
  }

  /** The tokens in a span that have a colour. */
  tokens(text: string, { from, to }: Span): Token[] {
    return (this.call("tokens", from, to, text) as Token[] | null) ?? [];
  }

  /** For a quantifier or an index: the quantifier, and then every index that it binds. */
  binding(text: string, position: number): Span[] {
    return (this.call("binding", position, text) as Span[] | null) ?? [];
  }

  /** The step that is being typed at the cursor, whether or not it parses. */
  extent(text: string, cursor: number): Extent | null {
    return this.call("extent", cursor, text) as Extent | null;
  }

  /** Lists the open sequents again under the rule at the cursor. */
  carry(text: string, cursor: number): Carried {
    return (this.call("carry", cursor, text) as Carried | null) ?? { kind: "unread" };
  }

  /** Null if the text has a syntax error. */
  tidy(text: string): string | null {
    return this.call("tidy", text) as string | null;
  }

  /** Null if the text has a syntax error. */
  isabelle(text: string, naming = siteNaming): string | null {
    return this.call("isabelle", naming, this.takenNames, text) as string | null;
  }

  /** The first proof as a bussproofs tree. Null if it has a syntax error, or is too large. */
  latex(text: string): string | null {
    return this.call("latex", text) as string | null;
  }

  /** One theory file with answers to several exercises. */
  theory(
    title: string,
    answers: { title: string; question: Question; text: string }[],
    naming: Naming,
  ): { name: string; text: string } | null {
    const parts = answers.map(
      (it) =>
        this.call("answer", naming, this.takenNames, it.title, ...fields(it.question), it.text) as
          string | null,
    );
    return parts.includes(null)
      ? null
      : (this.call("theory", title, parts.join("")) as { name: string; text: string } | null);
  }

  /** The MiniCalc sources in Isabelle text, with their exercises' ids if it is a sheet's theory. */
  answers(theory: string): { id?: string; source: string }[] {
    return (this.call("answers", theory) as { id?: string; source: string }[] | null) ?? [];
  }

  decode(bytes: Uint8Array): Decoded {
    return (this.call("decode", bytes) as Decoded | null) ?? { kind: "refused", what: "too large" };
  }

  /** The lemmas in Isabelle text as MiniCalc source, and how many could not be read whole. */
  lemmas(text: string): { source: string; unread: number } | null {
    const read = /⊩|\\<tturnstile>/.test(text)
      ? (this.call("lemmas", text) as { source: string; unread: number } | null)
      : null;
    return read?.source ? read : null;
  }
}

export const loadChecker = once(async () => {
  const { wasm, takenNames } = await load("checker.js", "minicalcChecker");
  return new Checker(await instantiate(wasm), takenNames);
});
