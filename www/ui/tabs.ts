import { button, html } from "./dom.js";

export interface Tab {
  title: string;
  content: HTMLElement;
}

let nextId = 0;

/** Tabs that follow the ARIA pattern: one stop for the Tab key, and arrows between them. */
export class Tabs {
  readonly element: HTMLElement;
  private readonly parts: { tab: HTMLElement; panel: HTMLElement }[];

  constructor(label: string, tabs: Tab[]) {
    this.parts = tabs.map(({ title, content }, index) => {
      const id = `tab-${nextId++}`;
      return {
        tab: button(title, () => this.select(index), { role: "tab", id, "aria-controls": `${id}-panel` }),
        panel: html("div", { role: "tabpanel", id: `${id}-panel`, "aria-labelledby": id }, content),
      };
    });
    const list = html("div", { role: "tablist", "aria-label": label }, ...this.parts.map(({ tab }) => tab));
    list.addEventListener("keydown", (event) => this.move(event));
    this.element = html("div", { class: "tabs" }, list, ...this.parts.map(({ panel }) => panel));
    this.select(0);
  }

  get selected(): number {
    return this.parts.findIndex(({ panel }) => !panel.hidden);
  }

  select(chosen: number): void {
    this.parts.forEach(({ tab, panel }, index) => {
      tab.ariaSelected = String(index === chosen);
      tab.tabIndex = index === chosen ? 0 : -1;
      panel.hidden = index !== chosen;
    });
  }

  private move(event: KeyboardEvent): void {
    const { length } = this.parts;
    const current = this.parts.findIndex(({ tab }) => tab === event.target);
    const targets: Record<string, number> = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.select((target + length) % length);
    this.parts[(target + length) % length]?.tab.focus();
  }
}
