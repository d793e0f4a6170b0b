// Drafts in the browser's storage, one key each.
import { FormatError, isRecord, readDocument, totalLength, type TaskDocument } from "./document.js";

const keyPrefix = "poppi.draft.";
const version = 1;
/** Browsers allow about five million characters in all; a bigger draft would only stall the page before failing. */
const maxDraftLength = 4_000_000;

export interface Draft extends TaskDocument {
  id: string;
  /** The tab that made it, which alone may change it. */
  owner: string;
  /** In milliseconds since 1970. */
  updated: number;
  /** The folder of the lesson that it grew from. */
  lesson?: string | undefined;
}

export function encodeDraft({ title, files, settings, owner, updated, lesson }: Draft): string {
  return JSON.stringify({ version, title, files, settings, owner, updated, lesson });
}

export function decodeDraft(id: string, text: string): Draft {
  const value: unknown = JSON.parse(text);
  if (!isRecord(value) || value.version !== version) throw new FormatError("it has another format");
  const { owner, updated, lesson } = value;
  return {
    ...readDocument(value),
    id,
    owner: typeof owner === "string" ? owner : "",
    updated: typeof updated === "number" ? updated : 0,
    lesson: typeof lesson === "string" ? lesson : undefined,
  };
}

export const draftIdOf = (key: string | null): string | undefined =>
  key?.startsWith(keyPrefix) ? key.slice(keyPrefix.length) : undefined;

export class DraftStore {
  /** Drafts that storage refused. They last as long as the page. */
  private readonly unsaved = new Map<string, Draft>();

  /** Returns why the draft could not be stored, if so. */
  save(draft: Draft): string | undefined {
    this.unsaved.set(draft.id, draft);
    if (totalLength(draft.files) > maxDraftLength) return "This task is too big for the browser's storage";
    try {
      localStorage.setItem(keyPrefix + draft.id, encodeDraft(draft));
    } catch (error) {
      const full = error instanceof DOMException && error.name === "QuotaExceededError";
      return `The browser's storage is ${full ? "full" : "blocked"}`;
    }
    this.unsaved.delete(draft.id);
    return undefined;
  }

  /** A draft that cannot be read, such as one from a later release, is passed over and left as it is. */
  get(id: string): Draft | undefined {
    try {
      return this.unsaved.get(id) ?? decodeDraft(id, localStorage.getItem(keyPrefix + id) ?? "");
    } catch {
      return undefined;
    }
  }

  /** Newest first. */
  list(): Draft[] {
    const ids = new Set([...this.unsaved.keys(), ...storedKeys().flatMap((key) => draftIdOf(key) ?? [])]);
    return [...ids].flatMap((id) => this.get(id) ?? []).sort((a, b) => b.updated - a.updated);
  }

  remove(id: string): void {
    this.unsaved.delete(id);
    if (storedKeys().includes(keyPrefix + id)) localStorage.removeItem(keyPrefix + id);
  }

  isUnsaved(id: string): boolean {
    return this.unsaved.has(id);
  }

  hasUnsaved(): boolean {
    return this.unsaved.size > 0;
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return []; // Blocked storage is reported when there is something to save.
  }
}
