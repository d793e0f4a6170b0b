// The editor of one file.
import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "../host/types.js";
import { completeDeclaration } from "./completion.js";
import { button, html, setChildren, styleSheet } from "./dom.js";
import editorCss from "./editor.css";
import { asp, highlighter, prolog } from "./languages.js";
import syntaxCss from "./syntax.css";
import { roleOf } from "./words.js";

/** A longer text is held outside the editor, which shows only its start: taking it in would stall the page. */
const maxEditableLength = 1_000_000;
const previewLength = 5000;

let sheet: CSSStyleSheet | undefined;

export class Editor {
  readonly element = html("div", { class: "editor" });
  private readonly notice = html("p", { class: "editor-notice", hidden: true });
  private readonly view: EditorView;
  private hugeText: string | undefined;

  constructor(
    private readonly file: string,
    text: string,
    private readonly onChange: () => void,
  ) {
    // In a shadow root CodeMirror uses constructed style sheets, which a strict Content-Security-Policy allows.
    const host = html("div");
    const root = host.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [(sheet ??= styleSheet(syntaxCss + editorCss))];
    this.element.append(this.notice, host);
    this.view = new EditorView({ root, parent: root });
    if (text.length > maxEditableLength) this.showPreview(text);
    else this.view.setState(this.createState(text));
  }

  get text(): string {
    return this.hugeText ?? this.view.state.doc.toString();
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const { doc } = this.view.state;
    const marks = diagnostics
      .filter(({ file, line }) => file === this.file && (this.hugeText === undefined || line <= doc.lines))
      .map(({ severity, line, column, message }) => {
        const from = this.offsetOf(line, column);
        const rest = doc.sliceString(from, Math.min(doc.lineAt(from).to, from + 100));
        return { from, to: from + (/^(\w+|.)/u.exec(rest)?.[0].length ?? 0), severity, message };
      });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  goTo(line: number, column: number): void {
    this.element.scrollIntoView({ block: "nearest" });
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.offsetOf(line, column) }, scrollIntoView: true });
  }

  destroy(): void {
    this.view.destroy();
  }

  /** Columns count characters, and the editor counts UTF-16 units. */
  private offsetOf(line: number, column: number): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    const before = Math.max(column - 1, 0);
    return from + Array.from(text.slice(0, 2 * before)).slice(0, before).join("").length;
  }

  private createState(text: string, ...more: Extension[]): EditorState {
    const isBias = this.file === "bias.pl";
    const { title } = roleOf(this.file);
    const label = title === this.file ? title : `${title}, ${this.file}`;
    return EditorState.create({
      doc: text,
      extensions: [
        isBias ? [asp, autocompletion({ override: [completeDeclaration], icons: false })] : prolog,
        syntaxHighlighting(highlighter),
        lineNumbers(),
        EditorView.lineWrapping,
        history(),
        bracketMatching(),
        closeBrackets(),
        // Tab is left alone, so that it moves on to the next control. Mod-Enter is left for Learn.
        keymap.of([...closeBracketsKeymap, ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged) this.onChange();
        }),
        EditorView.domEventHandlers({
          paste: (event) => this.takeIfHuge(event.clipboardData?.getData("text/plain")),
          beforeinput: (event) => this.takeIfHuge(event.data),
          // A dropped file is for the page to open, not for the editor to insert.
          drop: (event) => !!event.dataTransfer?.files.length || this.takeIfHuge(event.dataTransfer?.getData("text")),
        }),
        more,
      ],
    });
  }

  private takeIfHuge(inserted: string | null | undefined): boolean {
    const { state } = this.view;
    if (!inserted || inserted.length <= maxEditableLength || state.readOnly) return false;
    const { from, to } = state.selection.main;
    this.showPreview(state.sliceDoc(0, from) + inserted + state.sliceDoc(to), state);
    this.onChange();
    return true;
  }

  private showPreview(text: string, beforePaste?: EditorState): void {
    this.hugeText = text;
    this.view.setState(this.createState(text.slice(0, previewLength), EditorState.readOnly.of(true)));
    const leave = (): void => {
      this.hugeText = undefined;
      this.notice.hidden = true;
      this.view.setState(beforePaste ?? this.createState(""));
      this.view.focus();
      this.onChange();
    };
    setChildren(
      this.notice,
      `At ${(text.length / 1e6).toFixed(1)} MB this is too big to edit here, so only its start is shown. Poppi learns from all of it. `,
      button(beforePaste ? "Undo the paste" : "Empty this file", leave, { class: "link" }),
    );
    this.notice.hidden = false;
  }
}
