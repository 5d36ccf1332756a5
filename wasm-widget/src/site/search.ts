// Search in the lessons. The index is loaded when the first letter is typed.
import { type Child, all, element, fill } from "../dom";
import { load, once, toolUrl } from "../page";
import { counted, phrase } from "../phrases";

const MOST_RESULTS = 12;
const EXCERPT_LENGTH = 130;

interface Passage {
  url: string;
  title: string;
  heading: string;
  text: string;
  /** The title, the heading and the text, without accents. */
  plain: [string, string, string];
}

const STROKED: Record<string, string> = { ø: "o", Ø: "O", ł: "l", Ł: "L", đ: "d", Đ: "D", ı: "i" };

/** Drops accents, letter for letter, so that offsets in the result are offsets in `text` too. */
function fold(text: string): string {
  return text.replace(/[À-ӿḀ-῿ℂ-ℴ]/g, (letter) => {
    const [base = letter] = letter.normalize("NFKD");
    return STROKED[letter] ?? base;
  });
}

const loadPassages = once(async (): Promise<Passage[]> => {
  const pages = await load("search-index.js", "minicalcSearchIndex");
  return pages.flatMap(([url, title, passages]) =>
    passages.map(([anchor, heading, words]): Passage => {
      const text = words.normalize();
      return {
        url: anchor ? `${url}#${encodeURIComponent(anchor)}` : url,
        title,
        heading,
        text,
        plain: [fold(title.normalize()), fold(heading.normalize()), fold(text)],
      };
    }),
  );
});

export function offerSearch(): void {
  const box = document.querySelector<HTMLElement>("[data-search]");
  const input = box?.querySelector("input");
  if (!box || !input) return;
  const count = element("p", { role: "status" });
  const list = element("ol");
  const results = element("div", { class: "mc-results", hidden: true }, count, list);
  box.append(results);
  box.hidden = false;

  const search = async () => {
    const passages = input.value.trim() ? await loadPassages() : [];
    const words = fold(input.value.normalize()).split(/\s+/).filter(Boolean);
    const patterns = words.map(
      (word) => new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi"),
    );
    const found = passages
      .map((passage) => ({ passage, score: score(passage, patterns) }))
      .filter((it) => it.score > 0);
    results.hidden = !words.length;
    count.textContent = found.length
      ? counted(found.length, "{count} result", "{count} results")
      : phrase("Nothing was found.");
    fill(
      list,
      ...found
        .sort((a, b) => b.score - a.score)
        .slice(0, MOST_RESULTS)
        .map(({ passage }) => result(passage, patterns)),
    );
  };
  input.addEventListener("input", () => void search());
  input.addEventListener("focus", () => void search());
  list.addEventListener("click", () => (results.hidden = true));
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(
      type,
      (event) => (results.hidden ||= !box.contains(event.target as Node)),
    );
  }
  box.addEventListener("keydown", (event) => {
    const stops = [input, ...all("a", list)];
    const position = stops.indexOf(document.activeElement as HTMLElement);
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      stops[position + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
    } else if (event.key === "Enter" && position === 0) stops[1]?.click();
    else if (event.key === "Escape") {
      input.value = "";
      input.focus();
      results.hidden = true;
    }
  });
}

/** Zero unless every word is there. Words in titles count most. */
function score({ plain: [title, heading, text] }: Passage, patterns: RegExp[]): number {
  const hits = (within: string, pattern: RegExp) => Math.min(5, within.match(pattern)?.length ?? 0);
  const scores = patterns.map(
    (pattern) => 10 * hits(heading, pattern) + 3 * hits(title, pattern) + hits(text, pattern),
  );
  return scores.includes(0) ? 0 : scores.reduce((sum, it) => sum + it, 0);
}

function result({ url, title, heading, text, plain }: Passage, patterns: RegExp[]): HTMLElement {
  const anyWord = new RegExp(`(${patterns.map((pattern) => pattern.source).join("|")})`, "i");
  const start = text.lastIndexOf(" ", plain[2].search(anyWord) - EXCERPT_LENGTH / 4) + 1;
  const excerpt =
    (start ? "… " : "") +
    text.slice(start, start + EXCERPT_LENGTH) +
    (start + EXCERPT_LENGTH < text.length ? " …" : "");
  let end = 0;
  const marked = fold(excerpt)
    .split(anyWord)
    .map((part) => excerpt.slice(end, (end += part.length)))
    .map((part, position): Child => (position % 2 ? element("mark", {}, part) : part));
  const name = heading && heading !== title ? `${title} › ${heading}` : title;
  return element(
    "li",
    {},
    element(
      "a",
      { href: toolUrl(`../${url}`) },
      element("strong", {}, name),
      element("span", {}, ...marked),
    ),
  );
}
