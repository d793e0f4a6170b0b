// A picture of which predicate calls which, laid out in columns from the callers to the called.
import type { Call } from "../host/tools.js";
import { html, svg } from "../ui/dom.js";

const box = { height: 28, rowGap: 24, columnGap: 56, characterWidth: 7.9, padding: 20, margin: 22 };
const maxLabelLength = 28;

interface Placed {
  x: number;
  y: number;
  width: number;
}

const labelOf = (name: string): string => (name.length > maxLabelLength ? `${name.slice(0, maxLabelLength - 1)}…` : name);
const widthOf = (name: string): number => labelOf(name).length * box.characterWidth + box.padding;

/** A predicate stands to the right of all its callers, except around a cycle. */
function toColumns(calls: Call[]): string[][] {
  let rest = [...new Set(calls.flatMap(({ from, to }) => [from, to]))];
  const columns = [];
  while (rest.length > 0) {
    const free = rest.filter((name) => !calls.some(({ from, to }) => to === name && from !== name && rest.includes(from)));
    const column = free.length > 0 ? free : rest.slice(0, 1);
    columns.push(column);
    rest = rest.filter((name) => !column.includes(name));
  }
  return columns;
}

function arrow(from: Placed, to: Placed): SVGElement {
  const [x1, y1, x2, y2] = [from.x + from.width, from.y + box.height / 2, to.x - 2, to.y + box.height / 2];
  const middle = from.x + from.width / 2;
  // An arrow that passes a column bows, to stay clear of the boxes in it.
  const bow = x2 - x1 > 2 * box.columnGap ? (y2 < y1 ? -1 : 1) * box.height * 1.2 : 0;
  const d =
    from === to
      ? `M${middle + 12} ${from.y}c6 -24 -30 -24 -24 -2`
      : `M${x1} ${y1}C${x1 + 30} ${y1 + bow} ${x2 - 30} ${y2 + bow} ${x2} ${y2}`;
  return svg("path", { class: "edge", d, "marker-end": "url(#arrowhead)" });
}

export function callGraph(calls: Call[]): HTMLElement {
  const columns = toColumns(calls);
  const rowHeight = box.height + box.rowGap;
  const rows = Math.max(1, ...columns.map((column) => column.length));
  const places = new Map<string, Placed>();
  let x = 2;
  for (const column of columns) {
    const top = box.margin + ((rows - column.length) * rowHeight) / 2;
    column.forEach((name, row) => places.set(name, { x, y: top + row * rowHeight, width: widthOf(name) }));
    x += Math.max(...column.map(widthOf)) + box.columnGap;
  }
  const [width, height] = [Math.max(1, x - box.columnGap + 2), rows * rowHeight + box.margin];
  const learned = new Set(calls.map(({ from }) => from));
  const description = calls.map(({ from, to }) => `${from} calls ${from === to ? "itself" : to}`).join("; ");
  const arrowhead = { id: "arrowhead", viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" };
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": description },
    svg("marker", arrowhead, svg("path", { d: "M0 0L8 4L0 8z" })),
    ...calls.flatMap(({ from, to }) => {
      const [start, end] = [places.get(from), places.get(to)];
      return start && end ? arrow(start, end) : [];
    }),
    ...[...places].map(([name, place]) =>
      svg(
        "g",
        { class: learned.has(name) ? "learned" : "given" },
        svg("rect", { ...place, height: box.height, rx: 7 }),
        svg("text", { x: place.x + place.width / 2, y: place.y + 18.5, "text-anchor": "middle" }, labelOf(name)),
      ),
    ),
  );
  const caption = html("p", { class: "hint" }, "Arrows point from caller to called. Learned predicates are coloured.");
  return html("div", { class: "graph" }, picture, caption);
}
