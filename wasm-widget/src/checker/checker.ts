// The same checker as the build and the grader use, loaded when a page first needs it.
import { load, once } from "../page";
import type {
  Assessment,
  CheckerReply,
  CheckerRequest,
  Diagnostic,
  Proof,
  Question,
  RuleSchema,
} from "./types";
import { type Call, type Payload, type Variant, type WasmError, instantiate } from "./wasm";

/** Stands in for a proof where the text has none. */
export const NO_PROOF: Proof = {
  ...{ from: 0, to: 0, verdict: "unfinished", isBlank: false, isParsed: false, isDrawn: false },
  ...{ hasSurplus: false, title: null, goal: null, diagnostics: [], open: [], steps: [], tree: [] },
};

export const proofsOf = ({ view }: Assessment) => (view.kind === "proofs" ? view.proofs : []);

/** A text that could not be checked is neither right nor wrong. */
function unchecked({ kind, message }: WasmError): Assessment {
  const words =
    kind === "out-of-memory"
      ? { code: "too-large", message: `${message} while checking this text`, help: "split it up" }
      : {
          code: "checker-failed",
          message: `the checker failed: ${message}`,
          help: "this says nothing about your answer. Please show it to your teacher",
        };
  const diagnostics: Diagnostic[] = [
    { ...words, from: 0, to: 0, severity: "error", labels: [], fix: null },
  ];
  const view = { kind: "proofs" as const, proofs: [{ ...NO_PROOF, diagnostics }] };
  return { outcome: "unfinished", verdict: "unfinished", diagnostics, finding: null, view };
}

export class Checker {
  readonly rules: RuleSchema[];
  /** An editor and the sheet's tally both ask about each edit, which is assessed only once. */
  private last: { text: string; question: string; assessment: Assessment } | undefined;

  /** `takenNames` are the names that mean something in Isabelle, which the wasm does not carry. */
  constructor(
    readonly call: Call<CheckerRequest, CheckerReply>,
    readonly takenNames: string,
  ) {
    this.rules = call("rules", null);
  }

  /** With a question, anything but an answer to it is wrong. A failure becomes a diagnostic. */
  assess(text: string, question: Question | null = null): Assessment {
    const key = JSON.stringify(question);
    try {
      if (this.last?.text !== text || this.last.question !== key)
        this.last = { text, question: key, assessment: this.call("assess", { text, question }) };
      return this.last.assessment;
    } catch (error) {
      return unchecked(error as WasmError);
    }
  }

  /** For what the editor can do without, such as colours. `assess` reports a text that fails. */
  attempt<Name extends Variant<CheckerRequest>>(
    name: Name,
    request: Payload<CheckerRequest, Name>,
  ): Payload<CheckerReply, Name> | null {
    try {
      return this.call(name, request);
    } catch {
      return null;
    }
  }
}

export const loadChecker = once(async () => {
  const { wasm, takenNames } = await load("checker.js", "minicalcChecker");
  return new Checker(await instantiate(wasm), takenNames);
});
