// A plot of the search: the size that it has reached over time, and each better program that it found.
import { html, setChildren, svg } from "../ui/dom.js";
import { count, duration } from "../ui/words.js";

const frame = { width: 480, height: 190, left: 34, right: 466, top: 26, bottom: 164 };

export interface Point {
  seconds: number;
  size: number;
}

export class Plot {
  readonly element = html("div", { class: "plot" });
  private reached: Point[] = [];
  private found: Point[] = [];
  private seconds = 0;
  private drawing = false;

  clear(): void {
    this.reached = [];
    this.found = [];
    this.seconds = 0;
    this.draw();
  }

  add(point: Point, foundSize?: number): void {
    this.seconds = Math.max(this.seconds, point.seconds);
    if (point.size > (this.reached.at(-1)?.size ?? 0)) this.reached.push(point);
    if (foundSize) this.found.push({ seconds: point.seconds, size: foundSize });
    if (!this.drawing) requestAnimationFrame(() => this.draw());
    this.drawing = true;
  }

  private draw(): void {
    this.drawing = false;
    const { width, height, left, right, top, bottom } = frame;
    const { reached, found, seconds } = this;
    const largest = [...reached, ...found].reduce((most, { size }) => Math.max(most, size), 2);
    const step = Math.ceil(largest / 4);
    const ticks = Array.from({ length: Math.ceil(largest / step) + 1 }, (_, index) => index * step);
    const x = (time: number): number => left + ((right - left) * time) / (seconds || 1);
    const y = (size: number): number => bottom - ((bottom - top) * size) / ((ticks.length - 1) * step);
    const steps = reached.map((point) => `H${x(point.seconds)}V${y(point.size)}`).join("");
    const label = `The search reached size ${reached.at(-1)?.size ?? 0} in ${duration(seconds)}, and found ${count(found.length, "better program")}.`;
    const chart = svg(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
      ...ticks.flatMap((size) => [
        svg("path", { class: "grid", d: `M${left} ${y(size)}H${right}` }),
        svg("text", { x: left - 8, y: y(size) + 4, "text-anchor": "end" }, String(size)),
      ]),
      svg("text", { x: 4, y: 12 }, "literals"),
      svg("text", { x: left, y: bottom + 18 }, "0"),
      svg("text", { x: right, y: bottom + 18, "text-anchor": "end" }, duration(seconds)),
      svg("path", { class: "reached", d: `M${left} ${bottom}${steps}H${x(seconds)}` }),
      ...found.map((point) => svg("circle", { class: "found", cx: x(point.seconds), cy: y(point.size), r: 4 })),
    );
    const legend = html(
      "p",
      { class: "hint legend" },
      html("span", { class: "reached" }, "size reached"),
      html("span", { class: "found" }, "a better program"),
    );
    setChildren(this.element, chart, legend);
  }
}
