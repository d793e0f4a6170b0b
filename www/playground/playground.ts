// The playground: it ties the open task to the editors, the toolbar and the answer.
import type { Pool } from "../host/pool.js";
import { reasonOf } from "../host/protocol.js";
import { Tools } from "../host/tools.js";
import { readDocument, requiredFiles, type TaskDocument } from "../task/document.js";
import { decodeLink, isTaskLink } from "../task/link.js";
import { droppedFiles, folderName, readPicked, zipTask, type PickedFile } from "../task/transfer.js";
import { button, download, html, setChildren } from "../ui/dom.js";
import { AnswerPane } from "./answer-pane.js";
import { showDraftsDialog, showOpenDialog, showShareDialog } from "./dialogs.js";
import { FilesPane } from "./files-pane.js";
import { findLesson, gallery } from "./gallery.js";
import { Notices } from "./notices.js";
import { isDraft, lessonOf, Session, type Opened } from "./session.js";
import { SettingsForm } from "./settings-form.js";

const savePause = 250;

export class Playground {
  readonly notices = new Notices();
  private readonly session = new Session((problem) => this.reportSave(problem));
  private readonly settings = new SettingsForm(() => this.noteEdit());
  private readonly picker = html("select", { "aria-label": "Example" });
  private readonly note = html("p", { class: "lesson-note" });
  private readonly tools: Tools;
  private readonly files: FilesPane;
  private readonly answer: AnswerPane;
  private pendingSave: ReturnType<typeof setTimeout> | undefined;

  constructor(place: HTMLElement, pool: Pool) {
    this.tools = new Tools(pool);
    this.files = new FilesPane(this.tools, () => this.noteEdit());
    this.answer = new AnswerPane(pool, this.settings, () => this.task, this.files.goTo);
    const task = html("section", { class: "task", "aria-label": "Task" }, this.toolbar(), this.note, this.files.element);
    setChildren(place, this.notices.element, task, this.answer.element);
    this.answer.runner.listenForShortcut(document.body);
    this.listenForDrops();
    // Capturing, so that a last edit is saved before the session asks whether anything is not.
    for (const leaving of ["beforeunload", "pagehide", "visibilitychange"]) addEventListener(leaving, () => this.save(), true);
    addEventListener("hashchange", () => void this.openLink());
    this.showCurrent();
    void this.openLink();
  }

  private get task(): TaskDocument {
    return { title: this.session.current.title, files: this.files.files, settings: this.settings.settings };
  }

  private toolbar(): HTMLElement {
    this.picker.addEventListener("change", () => {
      const lesson = findLesson(this.picker.value);
      if (lesson) this.open(lesson);
    });
    const downloadZip = (): void => download(`${folderName(this.task.title)}.zip`, zipTask(this.task));
    const showDrafts = (): void => {
      this.save();
      showDraftsDialog(this.session, (draft) => this.open(draft));
    };
    const quiet = { class: "quiet" };
    const actions = [
      button("Open", () => showOpenDialog((picked) => void this.openFiles(picked)), quiet),
      button("Drafts", showDrafts, quiet),
      button("Download", downloadZip, { ...quiet, "aria-label": "Download the task as a zip" }),
      button("Share", () => showShareDialog(this.task, downloadZip), quiet),
    ];
    return html("div", { class: "toolbar" }, this.picker, html("div", {}, ...actions));
  }

  private listenForDrops(): void {
    const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
    addEventListener("dragover", (event) => {
      if (hasFiles(event)) event.preventDefault();
      document.body.classList.toggle("dropping", hasFiles(event));
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
      document.body.classList.remove("dropping");
      if (!event.dataTransfer || !hasFiles(event)) return;
      event.preventDefault();
      document.querySelector("dialog")?.close();
      void this.openFiles(droppedFiles(event.dataTransfer));
    });
  }

  private noteEdit(): void {
    this.pendingSave ??= setTimeout(() => this.save(), savePause);
    this.answer.noteEdit();
    this.files.checkSoon(this.settings.settings);
  }

  private save(): void {
    if (this.pendingSave === undefined) return;
    clearTimeout(this.pendingSave);
    this.pendingSave = undefined;
    const before = this.session.current;
    this.session.saveEdit(this.task);
    if (!isDraft(before)) this.showPicker();
  }

  private reportSave(problem: string | undefined): void {
    const advice = "so this draft lasts only while the tab is open. Download the task to keep it.";
    if (problem === undefined) this.notices.clear("storage");
    else this.notices.show("storage", "problem", `${problem}, ${advice}`);
  }

  private open(opened: Opened): void {
    this.switchTask(() => this.session.open(opened));
  }

  /** Saves the open task, lets `change` open another, and offers the way back. */
  private switchTask(change: () => void): void {
    this.save();
    const previous = this.session.current;
    change();
    this.showCurrent();
    const { current } = this.session;
    this.notices.clear("opening");
    if (!isDraft(previous) || (isDraft(current) && current.id === previous.id)) return;
    const back = button("Go back to it", () => this.open(previous), { class: "link" });
    this.notices.show("opening", "info", `Your draft of “${previous.title}” is under Drafts. `, back);
  }

  private async openFiles(picked: PickedFile[] | Promise<PickedFile[]>): Promise<void> {
    try {
      const { folder, files } = await readPicked(await picked, (bytes) => this.tools.decode(bytes));
      // Anything less than a whole task takes the place of those files in the open one.
      const whole = requiredFiles.every((name) => name in files);
      const task = whole ? { title: folder || "Opened files", files } : { ...this.task, files: { ...this.task.files, ...files } };
      const checked = readDocument(task);
      this.switchTask(() => this.session.create(checked));
      this.files.checkSoon(checked.settings);
    } catch (error) {
      this.notices.show("opening", "problem", `Those files cannot be opened: ${reasonOf(error)}.`);
    }
  }

  /** A link only fills the editors. It becomes a draft and leaves the address, so a reload keeps later edits. */
  private async openLink(): Promise<void> {
    const fragment = location.hash;
    if (!isTaskLink(fragment)) return;
    try {
      const task = await decodeLink(fragment);
      this.switchTask(() => this.session.create(task));
      if (!this.session.drafts.hasUnsaved()) history.replaceState(null, "", location.href.replace(/#.*/s, ""));
    } catch (error) {
      this.notices.show("opening", "problem", `This link cannot be opened: ${reasonOf(error)}.`);
    }
  }

  private showCurrent(): void {
    const { current } = this.session;
    this.files.show(current.files);
    this.settings.show(current.settings);
    this.answer.reset();
    this.showPicker();
    const lesson = lessonOf(current);
    const next = lesson && gallery[gallery.indexOf(lesson) + 1];
    const goOn = next && button(`Next: ${next.title}`, () => (this.open(next), this.picker.focus()), { class: "link" });
    setChildren(this.note, lesson?.note, " ", goOn);
    this.note.hidden = !lesson;
    // A check runs the background's directives, so a task that may be a stranger's waits for an edit.
    if (lesson) this.files.checkSoon(current.settings);
  }

  private showPicker(): void {
    const { current } = this.session;
    const option = (value: string, label: string): HTMLElement => html("option", { value }, label);
    setChildren(
      this.picker,
      isDraft(current) && option("", `${current.title} (draft)`),
      ...gallery.map(({ folder, title }, index) => option(folder, `${index + 1}. ${title}`)),
    );
    this.picker.value = isDraft(current) ? "" : current.folder;
  }
}
