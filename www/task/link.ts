// A task in a URL's fragment, which browsers never send to a server: #task=VERSION.BASE64URL(ZLIB(JSON)).
import { FormatError, readDocument, totalLength, type TaskDocument } from "./document.js";

const prefix = "#task=";
const version = "1";
/** Browsers take longer links, but mail and chat programs cut them. */
export const maxLinkLength = 64_000;
export const maxUnpackedBytes = 4 * 2 ** 20;

export const isTaskLink = (fragment: string): boolean => fragment.startsWith(prefix);

/** Returns the fragment, or undefined if the task is too big for a link. */
export async function encodeLink({ title, files, settings }: TaskDocument): Promise<string | undefined> {
  if (totalLength(files) > maxUnpackedBytes) return undefined;
  const json = new Blob([JSON.stringify({ title, files, settings })]);
  if (json.size > maxUnpackedBytes) return undefined;
  const packed = await readAtMost(json.stream().pipeThrough(new CompressionStream("deflate")), maxLinkLength);
  if (!packed) return undefined;
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = `${prefix}${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return fragment.length <= maxLinkLength ? fragment : undefined;
}

/** Rejects only with a FormatError. */
export async function decodeLink(fragment: string): Promise<TaskDocument> {
  const damaged = new FormatError("it is damaged or cut short");
  if (fragment.length > maxLinkLength) throw new FormatError(`it is longer than ${maxLinkLength} characters`);
  const [, found, payload] = /^#task=(\d{1,6})\.(.*)$/s.exec(fragment) ?? [];
  if (found === undefined || payload === undefined) throw damaged;
  if (found !== version) throw new FormatError(`it has format ${found}, and this release reads format ${version}`);
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const json = await readAtMost(stream, maxUnpackedBytes);
    if (!json) throw new FormatError(`it unpacks to more than the limit of ${maxUnpackedBytes / 2 ** 20} MiB`);
    return readDocument(JSON.parse(await json.text()));
  } catch (error) {
    throw error instanceof FormatError ? error : damaged;
  }
}

async function readAtMost(stream: ReadableStream<Uint8Array<ArrayBuffer>>, limit: number): Promise<Blob | undefined> {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > limit) {
      await reader.cancel().catch(() => undefined);
      return undefined;
    }
    chunks.push(next.value);
  }
  return new Blob(chunks);
}
