// The words of the interface. A phrase is whole, with `{name}` where a value goes. Each must be a key
// of `labels.json`, which the type checker enforces. A site's `labels.js` has its translations.
import type table from "../../src/site/read/labels.json";

export type Label = keyof typeof table;
type Values = Record<string, string | number>;

const site = globalThis as { minicalcLabels?: Partial<Record<Label, string>> };

export function phrase(label: Label, values: Values = {}): string {
  const text = site.minicalcLabels?.[label] ?? label;
  return text.replace(/\{(\w+)\}/g, (gap, name: string) => String(values[name] ?? gap));
}

/** Picks the singular or the plural phrase. Either may contain `{count}`. */
export function counted(count: number, one: Label, several: Label, values: Values = {}): string {
  return phrase(count === 1 ? one : several, { ...values, count });
}
