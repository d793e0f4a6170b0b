// <poppi-task>: an editable, runnable task for other people's pages.
import { createPool } from "../host/default-pool.js";
import { reasonOf } from "../host/protocol.js";
import { Tools } from "../host/tools.js";
import { standardFiles, type TaskDocument } from "../task/document.js";
import { encodeLink } from "../task/link.js";
import controlsCss from "../ui/controls.css";
import { button, html, setChildren, styleSheet } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { ResultView } from "../ui/result-view.js";
import { Runner } from "../ui/runner.js";
import syntaxCss from "../ui/syntax.css";
import { Tabs } from "../ui/tabs.js";
import { roleOf } from "../ui/words.js";
import elementCss from "./element.css";
import { readTask } from "./source.js";
import { themeProbe } from "./theme.js";

/** All the elements of a page share these. */
const pool = createPool();
const sheet = styleSheet(controlsCss + syntaxCss + elementCss);

/** The playground is beside embed.js, unless a bundler has moved this code elsewhere. */
const ownPlayground = /^(.*\/)embed\.js(\?|$)/.exec(import.meta.url)?.[1];
const linkPause = 200;

export class PoppiTask extends HTMLElement {
  static readonly observedAttributes = ["src"];
  readonly #frame = html("div", { class: "poppi" });
  #runner: Runner | undefined;
  /** Counts loads, so that a slow one cannot replace a later one. */
  #loads = 0;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheet];
    root.append(themeProbe(this, (dark) => this.#frame.classList.toggle("dark", dark)), this.#frame);
    this.#frame.append(html("slot"));
  }

  connectedCallback(): void {
    if (this.#loads === 0) void this.#load();
  }

  disconnectedCallback(): void {
    this.#runner?.stopButton.click();
  }

  attributeChangedCallback(): void {
    if (this.#loads > 0) void this.#load();
  }

  async #load(): Promise<void> {
    const load = ++this.#loads;
    this.#runner?.cancel();
    // The children are not there yet while the parser, or the script that made this element, is still at work.
    await new Promise((resolve) => {
      if (document.readyState === "loading") addEventListener("DOMContentLoaded", resolve);
      else resolve(undefined);
    });
    const task = await readTask(this, (bytes) => new Tools(pool).decode(bytes)).catch(reasonOf);
    if (load !== this.#loads) return;
    if (typeof task !== "string") this.#show(task);
    else setChildren(this.#frame, html("p", { class: "problem", role: "alert" }, `This task cannot be shown: ${task}.`), html("slot"));
  }

  #show(original: TaskDocument): void {
    let linkTimer: ReturnType<typeof setTimeout> | undefined;
    const onEdit = (): void => {
      reset.hidden = false;
      clearTimeout(linkTimer);
      linkTimer = setTimeout(() => void this.#pointLink(link, current()), linkPause);
    };
    const names = [...new Set([...standardFiles, ...Object.keys(original.files)])].filter((name) => name in original.files);
    const editors = new Map(names.map((name) => [name, new Editor(name, original.files[name] ?? "", onEdit)]));
    const current = (): TaskDocument => ({
      ...original,
      files: Object.fromEntries([...editors].map(([name, editor]) => [name, editor.text])),
    });
    const tabs = new Tabs("Files", [...editors].map(([name, { element }]) => ({ title: roleOf(name).title, content: element })));
    tabs.select(Math.max(0, names.indexOf(this.getAttribute("open") ?? "")));
    const view = new ResultView(({ file, line, column }) => {
      if (editors.has(file)) tabs.select(names.indexOf(file));
      editors.get(file)?.goTo(line, column);
    });
    const runner = new Runner(pool, view, {
      start: current,
      finish: (result) => editors.forEach((editor) => editor.showDiagnostics(result?.diagnostics ?? [])),
    });
    const startOver = (): void => {
      runner.cancel();
      editors.forEach((editor) => editor.destroy());
      this.#show(original);
      this.#runner?.learnButton.focus();
    };
    const reset = button("Reset", startOver, { class: "quiet", hidden: true });
    const link = html("a", { target: "_blank", rel: "noopener" });
    const bar = html("div", { class: "bar" }, runner.learnButton, runner.stopButton, reset, link);
    const box = html("div", { class: "box" }, tabs.element, bar, view.element);
    runner.listenForShortcut(box);
    this.#runner = runner;
    setChildren(this.#frame, box);
    void this.#pointLink(link, original);
  }

  async #pointLink(link: HTMLAnchorElement, task: TaskDocument): Promise<void> {
    const playground = this.getAttribute("playground") ?? ownPlayground;
    if (playground === undefined || !URL.canParse(playground, document.baseURI)) return;
    const url = new URL(playground, document.baseURI);
    if (!["http:", "https:", "file:"].includes(url.protocol)) return;
    const fragment = await encodeLink(task);
    url.hash = fragment ?? "";
    link.href = url.href;
    link.textContent = fragment ? "Open in the playground" : "Playground (this task is too big for a link)";
  }
}
