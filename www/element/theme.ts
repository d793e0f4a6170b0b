import { html } from "../ui/dom.js";

/**
 * Returns an invisible element that reports whether the page around it is dark.
 *
 * Sites switch theme by classes, attributes or media queries, but all of them change the colour of their text. The
 * probe inherits that colour, and has a transition on it (element.css), so it hears of every change.
 */
export function themeProbe(host: HTMLElement, onTheme: (dark: boolean) => void): HTMLElement {
  const probe = html("span", { class: "theme-probe" });
  const report = (): void => onTheme(isLight(getComputedStyle(host).color));
  probe.addEventListener("transitionend", report);
  // This fires before the first paint, and when a hidden element, which has no transitions, is shown again.
  new ResizeObserver(report).observe(probe);
  return probe;
}

/** Painting a pixel reads a colour in any of CSS's notations. */
function isLight(colour: string): boolean {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return false;
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context.getImageData(0, 0, 1, 1).data;
  return 0.299 * red + 0.587 * green + 0.114 * blue > 140;
}
