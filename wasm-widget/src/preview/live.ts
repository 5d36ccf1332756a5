// Added to pages by `watch` only: reloads on a save, and shows a page's errors over it.
// Text in editors survives a reload as any saved work does.
import { button, element } from "../dom";

const SCROLL_KEY = "minicalc-preview-scroll";
// No theme's stylesheet knows of the overlay. The shadow dims the page behind it.
const OVERLAY_STYLE = `position:fixed;inset:2rem 1rem auto;z-index:1000;box-sizing:border-box;
  max-width:60rem;max-height:calc(100vh - 4rem);margin:auto;overflow:auto;padding:0.5rem 1.75rem;
  border-top:4px solid #e5484d;border-radius:8px;box-shadow:0 0 0 100vmax #0008;
  background:#17191e;color:#f3f0ea;font:16px/1.5 system-ui,sans-serif`;

const NOTICE_STYLE = `position:fixed;inset:auto 1rem 1rem auto;z-index:1000;max-width:24rem;margin:0;
  padding:0.5rem 0.9rem;border-left:4px solid #e5484d;border-radius:6px;overflow-wrap:anywhere;
  background:#17191e;color:#f3f0ea;font:14px/1.5 system-ui,sans-serif`;
const MOST_LINKS = 3;

interface News {
  version: string;
  /** The errors that belong to no single page. */
  general: string | null;
  /** Each page's errors, by its path. */
  pages: Record<string, string>;
}

const version = document.currentScript?.dataset.version;
let overlay: HTMLElement | undefined;
let events: EventSource | undefined;

function show({ general, pages }: News): void {
  overlay?.remove();
  const path = decodeURIComponent(location.pathname).replace(/\/$/, "/index.html").slice(1);
  const errors = [pages[path], general].filter(Boolean).join("\n");
  if (errors) showErrors(errors);
  else if (Object.keys(pages).length) showNotice(Object.keys(pages));
}

function showNotice(paths: string[]): void {
  const link = (path: string) => {
    const href = `/${path.split("/").map(encodeURIComponent).join("/")}`;
    return element("a", { href, style: "display:block;color:#ff9d94" }, path);
  };
  overlay = element(
    "p",
    { id: "minicalc-notice", role: "status", style: NOTICE_STYLE },
    `The course cannot be built, because of errors on ${paths.length} other page${paths.length === 1 ? "" : "s"}.`,
    ...paths.slice(0, MOST_LINKS).map(link),
  );
  document.body.append(overlay);
}

function showErrors(errors: string): void {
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
      "The course cannot be built until these errors are mended. ",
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
    const news = JSON.parse(event.data) as News;
    if (news.version === version) show(news);
    else reload();
  };
}

document.addEventListener("visibilitychange", listen);
addEventListener("load", restoreScroll);
listen();
