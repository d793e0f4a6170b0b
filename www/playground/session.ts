// Which task this tab has open, and keeping its edits.
//
// An edit goes to a draft that this tab made. Editing an example, or another tab's draft, first makes a new one,
// so nothing that is opened can overwrite anything.
import type { TaskDocument } from "../task/document.js";
import { DraftStore, draftIdOf, type Draft } from "../task/drafts.js";
import { findLesson, gallery, type Lesson } from "./gallery.js";

export type Opened = Lesson | Draft;

export const isDraft = (opened: Opened): opened is Draft => "id" in opened;
export const lessonOf = (opened: Opened): Lesson | undefined => (isDraft(opened) ? findLesson(opened.lesson) : opened);

const randomId = (): string => crypto.getRandomValues(new BigUint64Array(1)).join("");

/** Session storage belongs to one tab and outlives a reload. If it is blocked, each load counts as a new tab. */
function remember(key: string, value?: string): string | undefined {
  try {
    if (value !== undefined) sessionStorage.setItem(key, value);
    return sessionStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export class Session {
  readonly drafts = new DraftStore();
  current: Opened;
  private tab = remember("poppi.tab") ?? randomId();

  /** onSaved is given the reason if storage refused the draft. */
  constructor(private readonly onSaved: (problem: string | undefined) => void) {
    remember("poppi.tab", this.tab);
    const open = remember("poppi.open");
    const reopened = open === undefined ? this.drafts.list()[0] : (findLesson(open) ?? this.drafts.get(open));
    this.current = reopened ?? gallery[0];
    this.open(this.current);
    addEventListener("storage", (event) => this.noticeOtherTab(event));
    addEventListener("beforeunload", (event) => {
      if (this.drafts.hasUnsaved()) event.preventDefault();
    });
  }

  open(opened: Opened): void {
    this.current = opened;
    remember("poppi.open", isDraft(opened) ? opened.id : opened.folder);
  }

  /** Makes a new draft, and opens it. */
  create(task: TaskDocument, lesson?: string): void {
    this.store({ ...task, id: randomId(), owner: this.tab, updated: Date.now(), lesson });
  }

  saveEdit(task: TaskDocument): void {
    const { current } = this;
    if (isDraft(current) && current.owner === this.tab) this.store({ ...current, ...task, updated: Date.now() });
    else this.create(task, lessonOf(current)?.folder);
  }

  private store(draft: Draft): void {
    this.open(draft);
    this.onSaved(this.drafts.save(draft));
  }

  /** A duplicated tab has this tab's identity. If it changes or deletes the open draft, this tab keeps a copy. */
  private noticeOtherTab({ key }: StorageEvent): void {
    const { current } = this;
    if (!isDraft(current) || current.owner !== this.tab || draftIdOf(key) !== current.id) return;
    this.tab = randomId();
    remember("poppi.tab", this.tab);
    this.create(current, current.lesson);
  }
}
