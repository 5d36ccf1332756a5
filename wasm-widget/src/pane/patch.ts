// A minimal virtual DOM. It redraws only what changed, so typing in a long proof stays quick and a
// folded branch stays folded.

export interface Sketch {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Part[];
}

export type Part = Sketch | string;

export function sketch(tag: string, attributes: Sketch["attributes"], ...children: Part[]): Sketch {
  return { tag, attributes, children };
}

const drawn = new WeakMap<Node, Part[]>();

export function make(part: Part): Node {
  if (typeof part === "string") return document.createTextNode(part);
  const made = document.createElement(part.tag);
  change(made, sketch(part.tag, {}), part);
  return made;
}

/** An attribute that the student has changed, such as `open`, stays unless the sketch changes it. */
function change(shown: Element, before: Sketch, after: Sketch): void {
  for (const name in before.attributes)
    if (after.attributes[name] === undefined) shown.removeAttribute(name);
  for (const name in after.attributes) {
    const value = after.attributes[name];
    if (value !== undefined && value !== before.attributes[name]) shown.setAttribute(name, value);
  }
  changeChildren(shown, before.children, after.children);
}

function changeChildren(parent: Element, before: Part[], after: Part[]): void {
  let node = parent.firstChild;
  for (const [position, part] of after.entries()) {
    const [old, next] = [before[position], node?.nextSibling ?? null];
    if (!node || old === undefined) parent.append(make(part));
    else if (typeof old !== "string" && typeof part !== "string" && old.tag === part.tag)
      change(node as Element, old, part);
    else if (old !== part) node.replaceWith(make(part));
    node = next;
  }
  for (let extra = before.length - after.length; extra > 0; extra--) parent.lastChild?.remove();
}

/** Updates the children of `shown` to match `wanted`. No other code may change them. */
export function patch(shown: Element, ...wanted: (Part | false | null | undefined)[]): void {
  const parts = wanted.filter((part) => part !== false && part !== null && part !== undefined);
  changeChildren(shown, drawn.get(shown) ?? [], parts);
  drawn.set(shown, parts);
}
