// Tasks to and from the user's disk.
import { unzipSync, zipSync } from "fflate";
import { FormatError, isFileName, maxFiles, standardFiles, totalLength, type TaskDocument } from "./document.js";

const maxOpenedBytes = 400 * 2 ** 20;
/** Unzipping and compressing happen on the page's thread, so they are kept to what takes a moment. */
const maxUnzippedBytes = 16 * 2 ** 20;
const maxCompressedLength = 1_000_000;
const maxVisitedEntries = 2000;

export interface PickedFile {
  /** With its folders, if it came in one. */
  path: string;
  blob: Blob;
}

export const folderName = (title: string): string =>
  title.toLowerCase().match(/[a-z0-9]+/g)?.join("-") ?? "task";

/** A folder as Popper and the poppi command read it. */
export function zipTask({ title, files }: TaskDocument): Blob {
  const encoder = new TextEncoder();
  const entries = Object.entries(files)
    .filter(([name, text]) => name !== "test.pl" || text.trim())
    .map(([name, text]) => [`${folderName(title)}/${name}`, encoder.encode(text)] as const);
  const zip = zipSync(Object.fromEntries(entries), { level: totalLength(files) > maxCompressedLength ? 0 : 6 });
  return new Blob([zip], { type: "application/zip" });
}

/** Call it during the drop event: the browser withdraws the items afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<PickedFile[]> {
  const queue = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (queue.length === 0) return chosenFiles(transfer.files);
  const picked = [];
  for (const entry of queue) {
    if (queue.length > maxVisitedEntries) throw new FormatError("the folder holds too many files to be one task");
    if (entry.isFile) {
      const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      picked.push({ path: entry.fullPath.slice(1), blob });
    } else if (!entry.name.startsWith(".")) {
      queue.push(...(await listFolder(entry as FileSystemDirectoryEntry)));
    }
  }
  return picked;
}

async function listFolder(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

export const chosenFiles = (files: FileList): PickedFile[] =>
  [...files].map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));

async function unzip(blob: Blob): Promise<PickedFile[]> {
  const tooBig = new FormatError(`a zip may hold ${maxUnzippedBytes / 2 ** 20} MiB; unpack it and open the folder`);
  if (blob.size > maxUnzippedBytes) throw tooBig;
  let total = 0;
  const entries = unzipSync(new Uint8Array(await blob.arrayBuffer()), {
    filter({ name, originalSize }) {
      total += originalSize;
      if (total > maxUnzippedBytes) throw tooBig;
      return !name.endsWith("/");
    },
  });
  return Object.entries(entries).map(([path, bytes]) => ({ path, blob: new Blob([bytes]) }));
}

/** Reads the Prolog files among those picked. Their names are relative to the folder that holds the task. */
export async function readPicked(
  picked: PickedFile[],
  decode: (bytes: Uint8Array) => Promise<string>,
): Promise<{ folder: string; files: Record<string, string> }> {
  const [first] = picked;
  const all = picked.length === 1 && first?.path.endsWith(".zip") ? await unzip(first.blob) : picked;
  const prolog = all.filter(({ path }) => /(^|\/)[^./][^/]*\.(pl|pro|prolog|lp)$/i.test(path));
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
  const standard = prolog.filter(({ path }) => standardFiles.includes(path.slice(folderOf(path).length)));
  const [root = "", ...otherRoots] = standard.map(({ path }) => folderOf(path)).sort((a, b) => a.length - b.length);
  if (otherRoots.some((other) => !other.startsWith(root))) throw new FormatError("they hold several tasks; choose one");
  const wanted = prolog.filter(({ path }) => path.startsWith(root) && isFileName(path.slice(root.length)));
  if (wanted.length === 0) throw new FormatError("there is no bk.pl, exs.pl, bias.pl or other .pl file among them");
  if (wanted.length > maxFiles) throw new FormatError(`a task may have ${maxFiles} files`);
  if (wanted.reduce((sum, { blob }) => sum + blob.size, 0) > maxOpenedBytes) {
    throw new FormatError(`they come to more than ${maxOpenedBytes / 2 ** 20} MiB`);
  }
  const files: Record<string, string> = {};
  for (const { path, blob } of wanted) {
    files[path.slice(root.length)] = await decode(new Uint8Array(await blob.arrayBuffer()));
  }
  return { folder: root.split("/").at(-2) ?? "", files };
}
