// An editor with its buttons and its pane, in a block of the page.
import { undo } from "@codemirror/commands";
import { openSearchPanel } from "@codemirror/search";
import type { Extension, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { type Checker, loadChecker } from "../checker/checker";
import type { Question, Switch } from "../checker/types";
import { type Child, button, element, messageOf, onceButton, reportingButton, sayIn } from "../dom";
import { assessment, hasProofs } from "../editor/assessment";
import { notCarried } from "../editor/commands";
import { createEditor, replaceText } from "../editor/editor";
import { shown } from "../editor/shown";
import { type Opened, download, filePicker } from "../files";
import { isByHand, isUntouched, questionOf } from "../page";
import { copyButton } from "../pane/copy";
import { Panes } from "../pane/panes";
import type { Additions } from "../pane/proof-pane";
import { Reference } from "../pane/reference";
import { phrase } from "../phrases";
import type { Earlier } from "../work/entry";
import { type Store, openStore } from "../work/store";
import { offerConversion } from "./conversion";
import { earlierVersions } from "./earlier";
import { fullWindowButton } from "./full-window";
import { followViewport, followWidth, keepInView } from "./in-view";
import { Saving, replacing } from "./saving";

/** Guided help. Only the script of a site with a guided block has one. */
export interface Assistant {
  extension(checker: Checker): Extension;
  /** It helps only with `goals`, or with any proof if that is null. */
  attach(view: EditorView, goals: string[] | null): Additions;
}

/** Adds a workspace to `block`. `stub` is the text before any edit. */
export async function openWorkspace(
  block: HTMLElement,
  stub: string,
  assistant?: Assistant,
): Promise<EditorView | undefined> {
  const store = openStore();
  try {
    const [checker] = await Promise.all([loadChecker(), store.loaded]);
    return new Workspace(
      block,
      stub,
      checker,
      store,
      block.dataset.assist === "guided" ? assistant : undefined,
    ).view;
  } catch (error) {
    block.append(
      element(
        "p",
        { class: "mc-notice mc-warning", role: "alert" },
        `${phrase("The checker could not start.")} ${messageOf(error)}`,
      ),
    );
    return undefined;
  }
}

class Workspace {
  readonly view: EditorView;
  private readonly question: Question | null;
  private readonly panes: Panes;
  private readonly reference: Reference;
  private readonly saving: Saving;
  private readonly proofButtons: HTMLElement[] = [];
  private readonly switcher = onceButton("", () => this.switchAnswer());
  /** Says what the last button did. The next edit clears it. */
  private readonly outcome = element("div", { class: "mc-outcome", role: "status" });
  private readonly say = sayIn(this.outcome);

  constructor(
    private readonly block: HTMLElement,
    private readonly stub: string,
    private readonly checker: Checker,
    store: Store,
    assistant: Assistant | undefined,
  ) {
    const { exercise: id = "" } = block.dataset;
    this.question = questionOf(block);
    const name = block.querySelector(".mc-label")?.textContent ?? id;
    const extensions = [
      EditorView.updateListener.of((update) => this.update(update)),
      assistant?.extension(checker) ?? [],
    ];
    const text = store.texts(id)[0] ?? stub;
    this.view = createEditor(
      text,
      phrase("Editor for {name}", { name }),
      { checker, question: this.question },
      extensions,
    );
    this.reference = new Reference(this.view);
    const offersModel = this.modelSwitch() !== null;
    this.panes = new Panes(this.view, {
      stub,
      offersModel,
      say: this.say,
      additions: assistant?.attach(this.view, this.ownGoals()),
      footer: this.reference.dom,
    });
    this.saving = new Saving(this.view, store, id, stub);
    const earlier = earlierVersions(store, id, (text) => this.restore(text));
    const split = element("div", { class: "mc-split" }, this.view.dom, this.panes.dom);
    const parts = [
      this.saving.notices,
      split,
      this.buttons(earlier.toggle, offersModel),
      earlier.list,
      this.outcome,
    ];
    block.append(element("div", { class: "mc-workspace" }, ...parts));
    block.classList.add("mc-editing");
    followViewport();
    followWidth(block);
    this.markBlock();
    const [last] = store.entry(id).earlier;
    if (last?.reason === "reset" && text === stub)
      this.say(
        phrase("The text is as it was at the start."),
        " ",
        button(phrase("Undo"), () => this.restore(last.text)),
      );
  }

  private get text(): string {
    return this.view.state.field(assessment).text;
  }

  private markBlock(): void {
    const { state } = this.view;
    this.block.toggleAttribute("data-writing", state.field(shown).isWriting);
    this.block.dataset.verdict = state.field(assessment).verdict;
    const isProof = hasProofs(state);
    this.block.classList.toggle("mc-typed", !isProof);
    for (const made of this.proofButtons) made.hidden = !isProof;
    this.switcher.textContent = isProof ? phrase("Give a countermodel") : phrase("Give a proof");
  }

  private update(update: ViewUpdate): void {
    const { state, startState, docChanged, transactions } = update;
    if (docChanged) this.say();
    for (const transaction of transactions) this.remarkOn(transaction);
    this.panes.update(update);
    this.reference.follow();
    if (state.field(shown) === startState.field(shown)) return;
    this.markBlock();
    keepInView(this.view, this.panes.dom);
    this.saving.afterEdit(update);
  }

  private remarkOn(transaction: Transaction): void {
    if (transaction.isUserEvent("input.paste") || transaction.isUserEvent("input.drop"))
      transaction.changes.iterChangedRanges((_, __, from, to) =>
        offerConversion(this.view, { from, to }, this.stub, this.say),
      );
    const reason = transaction.effects.find((effect) => effect.is(notCarried))?.value;
    if (reason === "closed")
      this.say(phrase("Nothing is open before this rule, so there is nothing to copy."));
    else if (reason === "finished") this.say(phrase("Nothing is open."));
    else if (reason) this.say(phrase("Nothing was copied. Mend the syntax error first."));
  }

  private restore(text: string): void {
    this.replace(text, phrase("The earlier text is back."));
    this.view.focus();
  }

  private replace(text: string, outcome: string, reason: Earlier["reason"] = "replaced"): void {
    const isSame = text === this.text;
    replaceText(this.view, text, replacing.of(reason));
    this.say(`${outcome} `, !isSame && button(phrase("Undo"), () => undo(this.view)));
  }

  /** The goals of an exercise or a worked proof. A playground has none of its own. */
  private ownGoals(): string[] | null {
    const { stub, question } = this;
    if (this.block.classList.contains("mc-playground")) return null;
    return this.checker.attempt("goals", { stub, question }) ?? [];
  }

  /** It is null unless the exercise takes both proofs and models. */
  private modelSwitch(): Switch | null {
    const { text, question } = this;
    return question && this.checker.attempt("switch", { text, question });
  }

  /** A model is added below a proof that the student has begun, so that nothing is lost. */
  private switchAnswer(): void {
    const { part, stub } = this.modelSwitch() ?? { part: null, stub: "" };
    if (part) {
      const rest = this.text.slice(0, part.from) + this.text.slice(part.to);
      this.replace(rest.trim() ? rest : this.stub, phrase("The model is removed."));
    } else {
      const before = isUntouched(this.text, this.stub) ? "" : `${this.text.trimEnd()}\n\n`;
      replaceText(this.view, before + stub);
      this.view.dispatch({
        selection: { anchor: before.length + stub.indexOf("\n") },
        scrollIntoView: true,
      });
    }
    this.view.focus();
  }

  private buttons(earlier: HTMLElement, offersModel: boolean): HTMLElement {
    const tidy = () => {
      const tidied = this.checker.call("tidy", { text: this.text });
      if (tidied === null)
        this.say(phrase("Mend the syntax error first, and then the layout can be tidied."));
      else this.replace(tidied, phrase("The layout is tidy."));
    };
    const reset = () =>
      this.replace(this.stub, phrase("The text is as it was at the start."), "reset");
    const tidyButton = reportingButton(phrase("Tidy"), tidy, this.say);
    const copy = copyButton(() => this.text, this.question, this.say);
    this.proofButtons.push(...this.reference.buttons, tidyButton, copy);
    return element(
      "div",
      { class: "mc-buttons" },
      offersModel && this.switcher,
      ...(this.block.classList.contains("mc-scratchpad") ? this.fileButtons() : []),
      ...this.reference.buttons,
      !isByHand(this.block) && button(phrase("Find"), () => openSearchPanel(this.view)),
      tidyButton,
      button(phrase("Reset"), reset),
      earlier,
      copy,
      fullWindowButton(this.block),
    );
  }

  private fileButtons(): Child[] {
    let fileName = "proofs.mc";
    const open = ({ name, text, doubt }: Opened) => {
      fileName = name.replace(/\.thy$/i, ".mc");
      this.replace(text, `${phrase("Opened {name}.", { name })} ${doubt}`);
      offerConversion(this.view, { from: 0, to: this.text.length }, this.stub, this.say);
    };
    const picker = filePicker(open, this.say);
    return [
      button(phrase("Open"), () => picker.click()),
      button(phrase("Save"), () => download(fileName, this.text)),
      picker,
    ];
  }
}
