// Where an element's task comes from: a folder, or its own children.
import { readDocument, readSettings, requiredFiles, type TaskDocument } from "../task/document.js";

type Decode = (bytes: Uint8Array) => Promise<string>;

export async function readTask(element: HTMLElement, decode: Decode): Promise<TaskDocument> {
  const attribute = (name: string): string | null => element.getAttribute(name);
  const src = attribute("src");
  const inline = inlineFiles(element);
  const names = [...requiredFiles, ...(attribute("files")?.match(/\S+/g) ?? [])].filter((name) => !(name in inline));
  if (src === null && names.length > 0) throw new Error(`it has no src attribute, and no <pre> for ${names.join(" or ")}`);
  const fetched = await Promise.all(names.map(async (name) => [name, await fetchFile(src ?? "", name, decode)] as const));
  const settings = readSettings({
    timeout: Number(attribute("timeout")),
    maxVars: Number(attribute("max-vars")),
    maxBody: Number(attribute("max-body")),
    maxClauses: Number(attribute("max-clauses")),
    noisy: element.hasAttribute("noisy"),
    strategy: attribute("strategy"),
  });
  return readDocument({ title: attribute("name") ?? document.title, files: { ...Object.fromEntries(fetched), ...inline }, settings });
}

async function fetchFile(src: string, name: string, decode: Decode): Promise<string> {
  const folder = new URL(src, document.baseURI);
  if (!folder.pathname.endsWith("/")) folder.pathname += "/";
  const url = new URL(name, folder);
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`${url.href} ${response ? `answered ${response.status}` : "could not be fetched"}`);
  return decode(new Uint8Array(await response.arrayBuffer()));
}

/** A block is named by data-file or, as Markdown cannot set attributes, by a first line such as "% bk.pl". */
function inlineFiles(element: HTMLElement): Record<string, string> {
  const files = [...element.querySelectorAll<HTMLElement>("pre, [data-file]")].flatMap((block) => {
    const text = dedent(block.textContent);
    const [heading = "", named] = /^%\s*(\S+\.pl)[ \t]*(?:\n|$)/.exec(text) ?? [];
    const name = block.dataset.file ?? named;
    return name === undefined ? [] : [[name, text.slice(heading.length)] as const];
  });
  return Object.fromEntries(files);
}

/** Removes the indentation that a block has only because of the HTML around it. */
function dedent(text: string): string {
  const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(common)).join("\n");
}
