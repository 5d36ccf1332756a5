// Added to pages by `watch` only: reloads on a save, and shows errors over the last good page.
// Text in editors survives a reload as any saved work does.
import { button, element } from "../dom";

const SCROLL_KEY = "minicalc-preview-scroll";
// No theme's stylesheet knows of the overlay. The shadow dims the page behind it.
const OVERLAY_STYLE = `position:fixed;inset:2rem 1rem auto;z-index:1000;box-sizing:border-box;
  max-width:60rem;max-height:calc(100vh - 4rem);margin:auto;overflow:auto;padding:0.5rem 1.75rem;
  border-top:4px solid #e5484d;border-radius:8px;box-shadow:0 0 0 100vmax #0008;
  background:#17191e;color:#f3f0ea;font:16px/1.5 system-ui,sans-serif`;

const version = document.currentScript?.dataset.version;
let overlay: HTMLElement | undefined;
let events: EventSource | undefined;

function showErrors(errors: string | null): void {
  overlay?.remove();
  if (errors === null) return;
  const line = (text: string) =>
    element(
      "span",
      { style: /^error|\^/.test(text) && "color:#ff9d94;font-weight:bold" },
      `${text}\n`,
    );
  overlay = element(
    "div",
    { id: "minicalc-errors", role: "alert", style: OVERLAY_STYLE },
    element(
      "p",
      {},
      "The site has errors. Mend them and save, and the page comes back. ",
      button("Hide", () => overlay?.remove(), { class: false }),
    ),
    element(
      "pre",
      { style: "all:unset;display:block;white-space:pre-wrap;font:14px/1.45 monospace" },
      ...errors.split("\n").map(line),
    ),
  );
  document.body.append(overlay);
}

function reload(): void {
  try {
    sessionStorage.setItem(SCROLL_KEY, JSON.stringify([location.href, scrollY]));
  } catch {
    // The browser's own attempt at keeping the position will have to do.
  }
  location.reload();
}

function restoreScroll(): void {
  const [url, top] = JSON.parse(sessionStorage.getItem(SCROLL_KEY) ?? "[]") as [string?, number?];
  sessionStorage.removeItem(SCROLL_KEY);
  if (url === location.href) scrollTo({ top: top ?? 0, behavior: "instant" });
}

/** A browser allows a host only six connections, so tabs out of sight give theirs up. */
function listen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/_minicalc/live");
  events.onmessage = (event: MessageEvent<string>) => {
    const state = JSON.parse(event.data) as { version: string; errors: string | null };
    if (state.version === version) showErrors(state.errors);
    else reload();
  };
}

document.addEventListener("visibilitychange", listen);
addEventListener("load", restoreScroll);
listen();
