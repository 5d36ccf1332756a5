// Saving files to the student's disk, and opening them from it.
import { element } from "./dom";

const LARGEST_FILE = 32 << 20;

export function download(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A hidden input that calls `use` with a chosen file's text, or `refuse` with the reason. */
export function filePicker(
  use: (text: string, name: string) => unknown,
  refuse: (reason: string) => void,
): HTMLInputElement {
  const input = element("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (!file) return;
    read(file)
      .then((text) => use(text, file.name))
      .catch((error: unknown) =>
        refuse(`${file.name} was not opened. ${error instanceof Error ? error.message : ""}`),
      )
      .finally(() => (input.value = ""));
  });
  return input;
}

async function read(file: File): Promise<string> {
  if (file.size > LARGEST_FILE)
    throw new Error(`It is larger than the limit of ${LARGEST_FILE >> 20} MiB.`);
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error("It is not a text file.");
  return text.replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
