// A binary relation as arrows between elements that stand in a circle.
import { phrase } from "../phrases";

type Point = [x: number, y: number];

const NODE = 13;
const LOOP = 27;
const HEAD = 7;

function svg(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

const towards = ([x, y]: Point, angle: number, length: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

const direction = (from: Point, to: Point) => Math.atan2(to[1] - from[1], to[0] - from[0]);

const written = (...points: Point[]) =>
  points.map((it) => it.map((n) => n.toFixed(1)).join()).join(" ");

/** A curve with an arrowhead. That is a polygon, since an SVG marker would need a unique id. */
function curve(start: Point, first: Point, second: Point, end: Point): Element[] {
  const back = direction(end, second);
  const barbs = [towards(end, back - 0.4, HEAD), towards(end, back + 0.4, HEAD)];
  return [
    svg("path", { class: "mc-arrow", d: `M${written(start)}C${written(first, second, end)}` }),
    svg("polygon", { points: written(end, ...barbs) }),
  ];
}

function loop(at: Point, outwards: number): Element[] {
  const point = (turn: number, length: number) => towards(at, outwards + turn, length);
  return curve(
    point(-0.5, NODE),
    point(-0.6, NODE + LOOP),
    point(0.6, NODE + LOOP),
    point(0.5, NODE),
  );
}

/** `bend` keeps the arrow clear of one that goes the opposite way. */
function arrow(from: Point, to: Point, bend: number): Element[] {
  const [out, back] = [direction(from, to) - bend, direction(to, from) + bend];
  const reach = Math.hypot(to[0] - from[0], to[1] - from[1]) / 2.5;
  return curve(
    towards(from, out, NODE),
    towards(from, out, reach),
    towards(to, back, reach),
    towards(to, back, NODE),
  );
}

export function drawGraph(name: string, elements: string[], arrows: [number, number][]): Element {
  const count = elements.length;
  const radius = count < 2 ? 0 : Math.max(34, 11 * count);
  const start = count === 2 ? Math.PI : -Math.PI / 2 - (count === 4 ? Math.PI / 4 : 0);
  const angle = (element: number) => start + (2 * Math.PI * element) / count;
  const place = (element: number) => towards([0, 0], angle(element), radius);
  const hasOpposite = (from: number, to: number) => arrows.some(([a, b]) => a === to && b === from);
  const lines = arrows.flatMap(([from, to]) =>
    from === to
      ? loop(place(from), angle(from))
      : arrow(place(from), place(to), hasOpposite(from, to) ? 0.35 : 0),
  );
  const nodes = elements.flatMap((element, position) => {
    const [x, y] = place(position);
    const squeezed =
      element.length > 2 ? { textLength: 1.7 * NODE, lengthAdjust: "spacingAndGlyphs" } : undefined;
    return [svg("circle", { cx: x, cy: y, r: NODE }), svg("text", { x, y, ...squeezed }, element)];
  });
  // There is always room for loops, so that the nodes stay where they are as the student types.
  const corners = elements.flatMap((_, element) => [
    place(element),
    towards(place(element), angle(element), LOOP * 0.6),
  ]);
  const [left, width] = extent(corners.map(([x]) => x));
  const [top, height] = extent(corners.map(([, y]) => y));
  const attributes = {
    class: "mc-graph",
    role: "img",
    "aria-label": phrase("The table of {name} as a graph", { name }),
    viewBox: `${left} ${top} ${width} ${height}`,
    width,
    height,
  };
  return svg("svg", attributes, ...lines, ...nodes);
}

function extent(values: number[]): [start: number, length: number] {
  const [least, most, margin] = [Math.min(...values), Math.max(...values), NODE + 4];
  return [Math.floor(least - margin), Math.ceil(most - least + 2 * margin)];
}
