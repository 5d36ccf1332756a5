// The rules and the keys, in a panel under the pane that stays open while the student types.
import type { EditorView } from "@codemirror/view";
import type { RuleSchema } from "../checker/types";
import { all, button, element, fill, prose } from "../dom";
import { task } from "../editor/assessment";
import { keyList } from "../editor/keys";
import { currentProof, currentStep } from "../editor/shown";
import { phrase } from "../phrases";

/** One rule, drawn from the checker's own table. */
export function schema({ name, premises, conclusion, condition }: RuleSchema): HTMLElement {
  const code = (text: string) => element("code", {}, text);
  const above = element("div", { class: "mc-premises" }, ...premises.map(code));
  return element(
    "div",
    { class: "mc-schema", "data-rule": name },
    element("b", { class: "mc-rule" }, name),
    element("div", { class: "mc-inference" }, above, code(conclusion)),
    condition && element("p", { class: "mc-muted" }, phrase("if {condition}", { condition })),
  );
}

export class Reference {
  readonly dom = element("section", { class: "mc-reference", hidden: true, tabindex: 0 });
  readonly buttons = [
    this.opener(phrase("Rules"), () => this.rules()),
    this.opener(phrase("Keys"), () => this.keys()),
  ];
  private marked: string | undefined;

  constructor(private readonly view: EditorView) {}

  private opener(title: string, content: () => HTMLElement[]): HTMLElement {
    const toggle = () => {
      const opens = made.getAttribute("aria-pressed") === "false";
      for (const other of this.buttons)
        other.setAttribute("aria-pressed", String(opens && other === made));
      this.dom.hidden = !opens;
      this.dom.closest(".mc-workspace")?.classList.toggle("mc-with-reference", opens);
      this.dom.setAttribute("aria-label", title);
      fill(this.dom, ...(opens ? content() : []));
      this.marked = undefined;
      this.follow();
    };
    const made = button(title, toggle, { "aria-pressed": "false" });
    return made;
  }

  private rules(): HTMLElement[] {
    const { rules } = this.view.state.facet(task).checker;
    const legend = phrase(
      "A rule turns the sequent under its line into those above it. `p # z` has the head `p` and the tail `z`. `sub 0 t p` is `p` with `t` for its variable.",
    );
    return [
      element("div", { class: "mc-schemas" }, ...rules.map(schema)),
      element("p", { class: "mc-muted" }, ...prose(legend)),
    ];
  }

  private keys(): HTMLElement[] {
    const rows = keyList().flatMap(([keys, effect]) => [
      element("dt", {}, element("kbd", {}, keys)),
      element("dd", {}, effect),
    ]);
    return [element("dl", { class: "mc-keys" }, ...rows)];
  }

  /** Marks the rule of the step at the cursor, and brings it into view. */
  follow(): void {
    const { state } = this.view;
    const rule = currentProof(state).steps[currentStep(state)]?.rule;
    if (this.dom.hidden || rule === this.marked) return;
    this.marked = rule;
    for (const drawn of all("[data-rule]", this.dom)) {
      if (!drawn.classList.toggle("mc-current", drawn.dataset.rule === rule)) continue;
      const [top, room] = [drawn.offsetTop, this.dom.clientHeight - drawn.offsetHeight];
      if (top < this.dom.scrollTop || top > this.dom.scrollTop + room)
        this.dom.scrollTop = top - room / 2;
    }
  }
}
