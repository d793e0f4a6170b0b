import { button, html, setChildren, type Child } from "../ui/dom.js";

/** Messages above the task. Each topic has one at most. */
export class Notices {
  readonly element = html("div", { class: "notices", role: "status" });
  private readonly shown = new Map<string, HTMLElement>();

  show(topic: string, kind: "info" | "problem", ...content: Child[]): void {
    const message = html("p", {}, ...content);
    if (this.shown.get(topic)?.firstChild?.textContent === message.textContent && kind === "problem") return;
    const dismiss = button("×", () => this.clear(topic), { class: "quiet", "aria-label": "Dismiss this message" });
    this.shown.set(topic, html("div", { class: `notice ${kind}` }, message, dismiss));
    setChildren(this.element, ...this.shown.values());
  }

  clear(topic: string): void {
    this.shown.get(topic)?.remove();
    this.shown.delete(topic);
  }
}
