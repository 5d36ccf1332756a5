// Redraws only what changed, so that typing in a long proof stays quick and a folded branch stays
// folded.

/** These have no listeners, and all their children are elements. */
const CONTAINERS = ".mc-steps, .mc-tree, details.mc-branch, details > div";

/** Gives `shown` children that look like `wanted`. */
export function patch(shown: Element, wanted: Element[]): void {
  const old = [...shown.children];
  for (const [position, part] of wanted.entries()) {
    const before = old[position];
    if (!before) shown.append(part);
    else if (part.matches(CONTAINERS) && isSameKind(before, part))
      patch(before, [...part.children]);
    // A branch that is drawn when it is unfolded would otherwise draw the older proof.
    else if (part.matches("details") || !before.isEqualNode(part)) before.replaceWith(part);
  }
  for (const extra of old.slice(wanted.length)) extra.remove();
}

function isSameKind(one: Element, other: Element): boolean {
  return one.tagName === other.tagName && one.className === other.className;
}
