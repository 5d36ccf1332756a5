// How names are written in Isabelle text. The site gives the style, and the student may switch it,
// for example for an exam whose theory uses the other style.
import type { Naming } from "../checker/types";
import { element } from "../dom";
import { course, siteNaming } from "../page";
import { phrase } from "../phrases";
import { openStore } from "../work/store";

/** The key includes the site's own style, so a choice lapses when a later zip changes that. */
const PREFERENCE = `isabelle/${encodeURIComponent(course)}/${siteNaming}`;

export function chosenNaming(): Naming {
  const chosen = openStore().preferences.get(PREFERENCE);
  return chosen === "strings" || chosen === "numbers" ? chosen : siteNaming;
}

/** `action` with the switch beside it. All the switches on a page show the same choice. */
export function withNamingSwitch(action: HTMLElement, onSwitch: () => void): HTMLElement {
  const store = openStore();
  const select = element(
    "select",
    {
      class: "mc-button",
      "aria-label": phrase("Names in Isabelle text"),
      title: phrase("If Isabelle says “Clash of types”, choose the other style."),
    },
    element("option", { value: "strings" }, phrase("Names: strings")),
    element("option", { value: "numbers" }, phrase("Names: numbers")),
  );
  const show = () => {
    if (select.value !== chosenNaming()) select.value = chosenNaming();
  };
  select.addEventListener("change", () => {
    store.prefer(PREFERENCE, select.value);
    onSwitch();
  });
  store.onChange(show);
  show();
  return element("span", { class: "mc-isabelle" }, action, select);
}
