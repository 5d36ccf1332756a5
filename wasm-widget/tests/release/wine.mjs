// A Wine of the tests' own.
import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../support/sites.mjs";

/** Windows has had this since version 10, and Rust's standard library needs it. Wine 8 lacks it. */
const PROCESS_PRNG = `
  unsigned char SystemFunction036(void *, unsigned long);
  __declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) {
    return SystemFunction036(bytes, count);
  }`;

const prefix = newFolder();

export const environment = {
  PATH: process.env.PATH,
  HOME: prefix,
  LANG: "C.UTF-8",
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  // Or else Wine offers to download them.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
};

// Wine's services outlive the call that starts them, and would hold its pipes open.
const quietly = { env: environment, stdio: "ignore" };

export function startWine() {
  execFileSync("wineserver", ["--persistent"], quietly);
  execFileSync("wineboot", ["--init"], quietly);
  const library = join(prefix, "drive_c/windows/system32/bcryptprimitives.dll");
  const flags = ["-shared", "-o", library, "-x", "c", "-", "-ladvapi32"];
  execFileSync("x86_64-w64-mingw32-gcc", flags, { input: PROCESS_PRNG });
}

/** It ends only what runs in this prefix. */
export function stopWine() {
  spawnSync("wineserver", ["--kill"], quietly);
  spawnSync("wineserver", ["--wait"], quietly);
}

export function mapDrive(letter, folder) {
  symlinkSync(folder, join(prefix, "dosdevices", `${letter}:`));
}
