// Guesses where the earlier zips of a course were unpacked, from the names that downloads get.

/** How many earlier numbers are tried, which is more than a term has weeks. */
const MOST_EARLIER = 30;

/** The zip may have been unpacked inside a folder of its own, or inside two. */
const LEVELS = 3;

const COPY_SUFFIXES = [" (#)", "(#)", "-#", " #", "_#", " copy #"];

/** The numbers below `number`, the nearest first. */
function below(number: number): number[] {
  return Array.from({ length: Math.min(number, MOST_EARLIER) }, (_, step) => number - 1 - step);
}

/** `week-2` and `week-1` for `week-3`, with any zeros kept. */
function earlierInSeries(name: string): string[] {
  const [, start = "", digits, end = ""] = /^(.*?)(\d{1,4})(\D*)$/.exec(name) ?? [];
  if (digits === undefined) return [];
  return below(Number(digits)).flatMap((number) =>
    [String(number).padStart(digits.length, "0"), String(number)].map((it) => start + it + end),
  );
}

function earlierNames(name: string): string[] {
  const copy = /^(.+?)(?: ?\((\d{1,3})\)|(?: copy |[-_ ])(\d{1,3})| copy)$/.exec(name);
  const original = copy?.[1];
  if (original === undefined) return earlierInSeries(name);
  // The same number is tried too, since `course (2)` may be a later copy than `course 2`.
  const numbers = below(Number(copy?.[2] ?? copy?.[3] ?? 0) + 1).filter(Boolean);
  const copies = numbers.flatMap((number) =>
    COPY_SUFFIXES.map((suffix) => original + suffix.replace("#", String(number))),
  );
  const names = [...copies, `${original} copy`, original];
  return [...earlierInSeries(name), ...names, ...earlierInSeries(original)];
}

/** `folder` is the URL of the course's top folder, and so are the guesses. */
export function earlierFolders(folder: string): string[] {
  const parts = folder.replace(/\/$/, "").split("/");
  const guesses = new Set<string>();
  for (let level = parts.length - 1; level >= Math.max(3, parts.length - LEVELS); level--) {
    const name = decoded(parts[level] ?? "");
    for (const earlier of earlierNames(name).filter((it) => it !== name)) {
      const renamed = encodeURIComponent(earlier);
      guesses.add(`${parts.with(level, renamed).join("/")}/`);
      // As in `course (1)/course (1)`.
      guesses.add(
        `${parts.map((part, at) => (at >= level && part === parts[level] ? renamed : part)).join("/")}/`,
      );
    }
  }
  return [...guesses];
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
