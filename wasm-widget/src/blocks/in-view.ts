// Keeps the verdict and the first message in view while the student types, however little of the
// window is left by zoom or by a phone's keyboard.
import type { EditorView } from "@codemirror/view";
import { once } from "../page";

const MARGIN = 6;

/** A phone's keyboard does not change `vh`, so the styles size the editor by `--mc-viewport`. */
export const followViewport = once(() => {
  const measure = () =>
    document.documentElement.style.setProperty("--mc-viewport", `${visibleBand().height}px`);
  visualViewport?.addEventListener("resize", measure);
  measure();
});

const NARROW_REM = 40;

/** Sets `mc-narrow` on a narrow block, whose styles put the pane below the editor. */
export function followWidth(block: HTMLElement): void {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const measure = () => block.classList.toggle("mc-narrow", block.clientWidth < NARROW_REM * rem);
  new ResizeObserver(() => requestAnimationFrame(measure)).observe(block);
  measure();
}

/** The visible part of the window, less any bar that the theme fixes at the top. */
function visibleBand(): { top: number; height: number } {
  const { offsetTop = 0, height = innerHeight, scale = 1 } = visualViewport ?? {};
  // A pinch zoom should not resize or move anything.
  const band = scale > 1.5 ? { top: 0, height: innerHeight } : { top: offsetTop, height };
  const covered = parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
  const top = Math.max(band.top, covered);
  return { top, height: band.top + band.height - top };
}

/** How far the page must scroll. The cursor's line comes first, then the verdict, then the message. */
function distance(view: EditorView, pane: HTMLElement): number {
  const cursor = view.coordsAtPos(view.state.selection.main.head);
  const { top, height } = visibleBand();
  if (!cursor || !view.hasFocus || cursor.bottom < 0 || cursor.top > innerHeight) return 0;
  const parts = [".mc-diagnostic", ".mc-diagnostic .mc-what", ".mc-verdict"];
  const boxes = parts.flatMap(
    (selector) => pane.querySelector(selector)?.getBoundingClientRect() ?? [],
  );
  let by = 0;
  for (const box of [...boxes, cursor]) {
    by = Math.max(by, box.bottom + MARGIN - top - height);
    by = Math.min(by, box.top - top);
  }
  return by;
}

export function keepInView(view: EditorView, pane: HTMLElement): void {
  view.requestMeasure({
    key: pane,
    read: () => distance(view, pane),
    write: (by) => by && scrollBy({ top: by, behavior: "instant" }),
  });
}
