// The same checker as the build and the grader use, loaded when a page first needs it.
import { type Naming, load, once, siteNaming } from "../page";
import type { Analysis, Carried, Decoded, Extent, RuleSchema, Span, Token } from "./types";
import { type Call, instantiate } from "./wasm";

const message = "the browser ran out of memory while checking this text";
const OUT_OF_MEMORY: Analysis = {
  verdict: "wrong",
  proofs: [
    {
      from: 0,
      to: 0,
      verdict: "wrong",
      isBlank: false,
      isParsed: false,
      isDrawn: false,
      open: [],
      steps: [],
      diagnostics: [
        {
          from: 0,
          to: 0,
          code: "too-large",
          severity: "error",
          message,
          help: "split it up",
          labels: [],
        },
      ],
    },
  ],
};

export class Checker {
  readonly rules: RuleSchema[];

  /** `takenNames` are those that mean something in Isabelle. The wasm is smaller without them. */
  constructor(
    private readonly call: Call,
    private readonly takenNames: string,
  ) {
    this.rules = call("rules", "") as RuleSchema[];
  }

  /** With a goal in usual notation, a proof of anything else is wrong. */
  check(text: string, goal = ""): Analysis {
    return (this.call("check", goal, text) as Analysis | null) ?? OUT_OF_MEMORY;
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
    answers: { title: string; goal: string; text: string }[],
    naming: Naming,
  ): { name: string; text: string } | null {
    const parts = answers.map(
      (it) =>
        this.call("answer", naming, this.takenNames, it.title, it.goal, it.text) as string | null,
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
