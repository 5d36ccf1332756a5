// Folding and indentation, which follow the standard layout.
import { foldService, indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { proofsOf } from "../checker/checker";
import type { RuleSchema } from "../checker/types";
import { assessment, hasProofs } from "./assessment";

const INDENT = "  ";

/** A goal's line folds its proof, and a rule's line its step. */
const folding = foldService.of((state, lineStart, lineEnd) => {
  const proof = proofsOf(state.field(assessment)).find(
    (it) => it.from <= lineEnd && it.to > lineEnd,
  );
  const part =
    proof && (proof.from >= lineStart ? proof : proof.steps.find((it) => it.from >= lineStart));
  return part && part.from <= lineEnd && part.to > lineEnd ? { from: lineEnd, to: part.to } : null;
});

export function layout(rules: RuleSchema[]): Extension {
  const names = rules.flatMap((rule) => rule.names).join("|");
  const startsInColumnOne = new RegExp(`^\\s*(?:(?:${names})\\b|[+#-])`);
  const indentation = indentService.of((context, position) => {
    if (startsInColumnOne.test(context.textAfterPos(position))) return 0;
    const proofs = proofsOf(context.state.field(assessment));
    const proof = proofs.findLast((it) => it.from < position);
    const before = context.state.sliceDoc(proof?.to ?? 0, position);
    const isAfterMarker = /^\s*[#-]/m.test(before);
    const hasStep = proof?.steps.some((step) => step.from < position) ?? false;
    if (proof && !proof.isParsed && !hasStep) return null;
    return hasStep && !isAfterMarker && !(proof?.verdict === "proved" && proof.to <= position)
      ? INDENT.length
      : 0;
  });
  const reindentsOn = new RegExp(`^\\s*(?:${names}|[+#])$`);
  return [
    folding,
    indentation,
    indentUnit.of(INDENT),
    indentOnInput(),
    EditorState.languageData.of((state) => [
      {
        indentOnInput: reindentsOn,
        closeBrackets: {
          brackets: hasProofs(state) ? ["(", "["] : ["(", "[", "{"],
          before: ")]},",
        },
      },
    ]),
  ];
}
