import lessons from "poppi:gallery";
import type { TaskDocument } from "../task/document.js";

/** A task from examples/, with what it teaches. */
export interface Lesson extends TaskDocument {
  folder: string;
  note: string;
}

export const gallery = lessons as [Lesson, ...Lesson[]];

export const findLesson = (folder: string | undefined): Lesson | undefined =>
  gallery.find((lesson) => lesson.folder === folder);
