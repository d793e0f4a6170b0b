// The dialogs for sharing, opening and drafts.
import type { TaskDocument } from "../task/document.js";
import type { Draft } from "../task/drafts.js";
import { encodeLink } from "../task/link.js";
import { chosenFiles, type PickedFile } from "../task/transfer.js";
import { button, codeInput, copyButton, html, type Child } from "../ui/dom.js";
import type { Session } from "./session.js";

function showDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = button("×", () => dialog.close(), { class: "quiet", "aria-label": "Close" });
  const heading = html("div", { class: "dialog-heading" }, html("h2", { id: "dialog-title" }, title), close);
  const dialog = html("dialog", { "aria-labelledby": "dialog-title", closedby: "any" }, heading, ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export async function showShareDialog(task: TaskDocument, downloadZip: () => void): Promise<void> {
  const fragment = await encodeLink(task);
  if (fragment === undefined) {
    const advice = html("p", {}, "This task is too big for a link. Send it as a zip, which the playground can open.");
    showDialog("Share", advice, html("p", {}, button("Download the zip", downloadZip)));
    return;
  }
  const link = new URL(fragment, location.href).href;
  const field = codeInput("Link to this task", { readonly: true, value: link });
  showDialog(
    "Share",
    html("p", {}, "The link holds the whole task after its #, so no server sees it."),
    html("div", { class: "inline-form" }, field, copyButton("Copy link", () => link)),
  );
  field.focus();
  field.select();
}

export function showOpenDialog(open: (files: PickedFile[]) => void): void {
  const chooser = (label: string, attributes: Record<string, boolean>): HTMLElement => {
    const input = html("input", { type: "file", hidden: true, ...attributes });
    input.addEventListener("change", () => {
      if (input.files?.length) open(chosenFiles(input.files));
      dialog.close();
    });
    return html("span", {}, button(label, () => input.click()), input);
  };
  const dialog = showDialog(
    "Open a task",
    html("p", {}, "A task is a folder with bk.pl, exs.pl and bias.pl, as Popper reads it. Its files stay on your computer."),
    html("div", { class: "inline-form" }, chooser("Choose a folder", { webkitdirectory: true }), chooser("Choose files or a zip", { multiple: true })),
    html("p", { class: "hint" }, "You can also drop them anywhere on the page."),
  );
}

export function showDraftsDialog(session: Session, open: (draft: Draft) => void): void {
  const row = (draft: Draft): HTMLElement => {
    const when = new Date(draft.updated).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
    const isOpen = "id" in session.current && session.current.id === draft.id;
    const state = [when, isOpen && "open now", session.drafts.isUnsaved(draft.id) && "not saved"].filter(Boolean);
    const choose = (): void => {
      dialog.close();
      open(draft);
    };
    const title = button(draft.title, choose, { class: "link" });
    const toggle = (): void => {
      title.disabled = !title.disabled;
      remove.textContent = title.disabled ? "Undo" : "Delete";
      if (title.disabled) session.drafts.remove(draft.id);
      else session.drafts.save(draft);
    };
    const remove = button("Delete", toggle, { class: "quiet", disabled: isOpen });
    return html("li", {}, html("div", {}, title, html("div", { class: "hint" }, state.join(" · "))), remove);
  };
  const drafts = session.drafts.list();
  const dialog = showDialog(
    "Drafts",
    html("p", { class: "hint" }, drafts.length > 0 ? "Your edits, kept in this browser." : "Edit a task, and it is kept here."),
    drafts.length > 0 && html("ul", { class: "drafts" }, ...drafts.map(row)),
  );
}
