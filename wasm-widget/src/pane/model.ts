// A model as tables and graphs, and why a formula has its truth value there.
import type { Model } from "../checker/types";
import { type Child, element, prose } from "../dom";
import { phrase } from "../phrases";
import { drawGraph } from "./graph";

function table(rows: string[][]): HTMLElement {
  const row = (cells: string[], number: number) =>
    element(
      "tr",
      {},
      ...cells.map((cell) =>
        element(number ? "td" : "th", { class: cell === "true" && "mc-true" }, cell),
      ),
    );
  return element("table", {}, ...rows.map(row));
}

export function drawModel({ domain, elements, values, tables }: Model): HTMLElement {
  const line = [...(domain ? [`${phrase("Domain")} ${domain}`] : []), ...values].join(",  ");
  const drawn = tables.map(({ name, rows, arrows }) =>
    rows
      ? element("div", {}, table(rows), arrows && drawGraph(name, elements, arrows))
      : element("p", {}, phrase("The table of {name} is too large to draw.", { name })),
  );
  return element("div", { class: "mc-model" }, element("p", {}, line), ...drawn);
}

export function drawReasons({ reasons }: Model): Child {
  const items = reasons.map(({ depth, text }) => {
    const item = element("li", {}, ...prose(text));
    item.style.setProperty("--mc-depth", String(depth));
    return item;
  });
  return items.length > 0 && element("ul", { class: "mc-reasons" }, ...items);
}
