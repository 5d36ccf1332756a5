// Saving files to the student's disk, and opening them from it.
import { loadChecker } from "./checker/checker";
import { element, messageOf } from "./dom";
import { phrase } from "./phrases";

const LARGEST_FILE = 32 << 20;

export interface Opened {
  name: string;
  text: string;
  /** A warning about the file's encoding, or the empty string. */
  doubt: string;
}

export function download(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A hidden input that calls `use` with a chosen file, or `refuse` with the reason. */
export function filePicker(
  use: (file: Opened) => unknown,
  refuse: (reason: string) => void,
): HTMLInputElement {
  const input = element("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (!file) return;
    read(file)
      .then(use)
      .catch((error: unknown) =>
        refuse(`${phrase("{name} was not opened.", { name: file.name })} ${messageOf(error)}`),
      )
      .finally(() => (input.value = ""));
  });
  return input;
}

async function read(file: File): Promise<Opened> {
  if (file.size > LARGEST_FILE)
    throw new Error(
      phrase("It is larger than the limit of {count} MiB.", { count: LARGEST_FILE >> 20 }),
    );
  const [checker, bytes] = [await loadChecker(), new Uint8Array(await file.arrayBuffer())];
  let decoded = checker.call("decode", null, bytes);
  let doubt = "";
  if (decoded.kind === "western") {
    doubt = phrase("It is not UTF-8, and was read as Windows-1252: check its letters.");
    const text = new TextDecoder("windows-1252").decode(bytes);
    decoded = checker.call("decode", null, new TextEncoder().encode(text));
  }
  if (decoded.kind === "damaged")
    doubt = phrase("It has bytes that are no text. The rest was read.");
  if ("text" in decoded) return { name: file.name, text: decoded.text, doubt };
  const what = decoded.kind === "refused" ? decoded.what : "no text";
  throw new Error(phrase("It is {what}. Save it as plain text in UTF-8.", { what }));
}
