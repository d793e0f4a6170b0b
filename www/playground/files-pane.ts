// The editors of the open task, checked as one types.
import type { Settings } from "../host/protocol.js";
import type { Tools } from "../host/tools.js";
import type { Diagnostic } from "../host/types.js";
import { requiredFiles, standardFiles, toTask, totalLength } from "../task/document.js";
import { diagnosticList } from "../ui/diagnostics.js";
import { html, setChildren } from "../ui/dom.js";
import { Editor } from "../ui/editor.js";
import { roleOf } from "../ui/words.js";

/** A bigger task takes too long to load after every pause in typing; Learn reports its diagnostics. */
const maxCheckedLength = 2_000_000;
const typingPause = 350;
/** A check that is overtaken may finish for this long, since ending it costs a worker. */
const overtakenPatience = 1000;

interface FileCard {
  card: HTMLElement;
  editor: Editor;
  messages: HTMLElement;
}

export class FilesPane {
  readonly element = html("div", { class: "files" });
  private readonly cards = new Map<string, FileCard>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private checking: AbortController | undefined;

  constructor(
    private readonly tools: Tools,
    private readonly onEdit: () => void,
  ) {}

  get files(): Record<string, string> {
    const entries = [...this.cards].map(([name, { editor }]) => [name, editor.text] as const);
    return Object.fromEntries(entries.filter(([name, text]) => name !== "test.pl" || text !== ""));
  }

  show(files: Record<string, string>): void {
    this.dropCheck();
    for (const { editor } of this.cards.values()) editor.destroy();
    this.cards.clear();
    for (const name of new Set([...standardFiles, ...Object.keys(files)])) {
      this.cards.set(name, this.createCard(name, files[name] ?? ""));
    }
    setChildren(this.element, ...[...this.cards.values()].map(({ card }) => card));
  }

  readonly goTo = ({ file, line, column }: Diagnostic): void => {
    const found = this.cards.get(file);
    if (found?.card instanceof HTMLDetailsElement) found.card.open = true;
    found?.editor.goTo(line, column);
  };

  /** Checks the task once typing pauses. */
  checkSoon(settings: Settings): void {
    this.dropCheck();
    this.timer = setTimeout(() => void this.check(settings), typingPause);
  }

  private dropCheck(): void {
    clearTimeout(this.timer);
    const overtaken = this.checking;
    if (overtaken) setTimeout(() => overtaken.abort(), overtakenPatience);
    this.checking = undefined;
  }

  private async check(settings: Settings): Promise<void> {
    const { files } = this;
    const checking = (this.checking = new AbortController());
    // A check that fails has nothing to say about the task, and Learn reports a learner that cannot run.
    const diagnostics =
      totalLength(files) > maxCheckedLength
        ? []
        : await this.tools.check(toTask(files), settings, checking.signal).catch(() => []);
    if (this.checking !== checking) return;
    for (const [name, { card, editor, messages }] of this.cards) {
      const own = diagnostics.filter(({ file }) => file === name);
      editor.showDiagnostics(own);
      setChildren(messages, diagnosticList(own, this.goTo));
      if (own.length > 0 && card instanceof HTMLDetailsElement) card.open = true;
    }
  }

  private createCard(name: string, text: string): FileCard {
    const { title, hint } = roleOf(name);
    const editor = new Editor(name, text, this.onEdit);
    const messages = html("div", { class: "file-messages", "aria-live": "polite" });
    const heading = [html("h2", {}, title), title !== name && html("code", {}, name), html("span", { class: "hint" }, hint)];
    const attributes = { class: "card file", "data-file": name };
    const card = requiredFiles.includes(name)
      ? html("div", attributes, html("div", { class: "file-heading" }, ...heading))
      : html("details", attributes, html("summary", { class: "file-heading" }, ...heading));
    card.append(editor.element, messages);
    return { card, editor, messages };
  }
}
