// Adds to a worked proof: stepping through it, its tree, copying it, and opening it in the editor.
import { loadChecker, proofsOf } from "../checker/checker";
import type { Proof } from "../checker/types";
import { all, button, element, fill, sayIn } from "../dom";
import { once } from "../page";
import { copyButton, latexButton } from "../pane/copy";
import { TreeView } from "../pane/tree";
import { phrase } from "../phrases";
import { stepper } from "./stepper";
import { type Assistant, openWorkspace } from "./workspace";

export function enhanceWorkedProofs(assistant: Assistant | undefined): void {
  for (const listing of all(".mc-listing")) enhance(listing, assistant);
}

function enhance(listing: HTMLElement, assistant: Assistant | undefined): void {
  const lines = all(":scope > div", listing);
  const source = once(() =>
    lines.map((line) => `${line.firstElementChild?.textContent ?? ""}\n`).join(""),
  );
  const outcome = element("div", { class: "mc-outcome", role: "status" });
  const say = sayIn(outcome);
  const panel = element("div", { class: "mc-panel" });
  // With `view=tree` the build has drawn it, and the block starts in that mode.
  const above = listing.previousElementSibling;
  const built = above instanceof HTMLElement && above.matches(".mc-proof-tree") ? above : undefined;
  const builtLatex = built && latexButton(source, say);

  const [stepping, tree] = [phrase("Step through"), phrase("Tree")];
  let shown = built && tree;
  const modes = [stepping, tree].map((name) =>
    button(name, () => show(name), { "aria-pressed": String(name === shown) }),
  );
  const treeOf = (proof: Proof) =>
    new TreeView(latexButton(() => source().slice(proof.from, proof.to), say)).draw(proof, -1).dom;

  async function show(name: string): Promise<void> {
    const proofs = proofsOf((await loadChecker()).assess(source()));
    shown = shown === name ? undefined : name;
    for (const mode of modes) mode.setAttribute("aria-pressed", String(mode.textContent === shown));
    for (const line of lines) line.classList.remove("mc-current", "mc-later");
    if (built) built.hidden = shown !== tree;
    listing.hidden = shown === tree && !built;
    panel.classList.toggle("mc-stepping", shown === stepping);
    fill(
      panel,
      ...(listing.hidden
        ? proofs.map(treeOf)
        : [shown === stepping && stepper(source(), lines, proofs)]),
    );
    if (shown === stepping) panel.querySelectorAll("button")[1]?.focus({ preventScroll: true });
  }

  const block = listing.closest<HTMLElement>("[data-proof]");
  const edit = block && button(phrase("Edit"), editorOpener(block, source, assistant));
  const buttons = element(
    "div",
    { class: "mc-buttons" },
    ...modes,
    edit,
    copyButton(source, null, say),
    builtLatex,
  );
  listing.after(element("div", { class: "mc-extras" }, panel, buttons, outcome));
}

function editorOpener(
  block: HTMLElement,
  source: () => string,
  assistant: Assistant | undefined,
): () => Promise<void> {
  const open = once(async () => {
    block.dataset.exercise = block.dataset.proof;
    const view = await openWorkspace(block, source(), assistant);
    const close = () => {
      block.classList.remove("mc-editing");
      block.querySelector<HTMLElement>(".mc-extras button")?.focus();
    };
    block
      .querySelector(".mc-workspace .mc-buttons")
      ?.append(button(phrase("Close editor"), close, { class: "mc-button mc-close" }));
    return view;
  });
  return async () => {
    const view = await open();
    block.classList.toggle("mc-editing", view !== undefined);
    view?.focus();
  };
}
