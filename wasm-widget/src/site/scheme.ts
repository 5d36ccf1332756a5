// The button for light and dark. Until it is used, the system decides.
import { openStore } from "../work/store";

export function offerSchemes(): void {
  const toggle = document.querySelector<HTMLElement>("[data-scheme-toggle]");
  if (!toggle) return;
  const store = openStore();
  const isDark = () =>
    store.scheme ? store.scheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  const apply = () => {
    if (store.scheme) document.documentElement.dataset.scheme = store.scheme;
    toggle.setAttribute("aria-pressed", String(isDark()));
  };
  toggle.hidden = false;
  toggle.addEventListener("click", () => {
    store.setScheme(isDark() ? "light" : "dark");
    apply();
  });
  store.onChange(apply);
  apply();
}
