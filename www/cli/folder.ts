// Reads a task's folder. Nothing outside it is opened, even through a symbolic link.
import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { isAbsolute, join, posix, relative, sep } from "node:path";
import { reasonOf } from "../host/protocol.js";
import type { Diagnostic, Task } from "../host/types.js";

/** The learner's own limit (task.MaxFileBytes). Checking it here avoids reading a file only to refuse it. */
const maxFileBytes = 256 * 2 ** 20;
/** Bounds the look for files that the task may load, in case the folder is the top of a large tree. */
const maxEntries = 10_000;

const problem = (file: string, message: string): Diagnostic => ({ severity: "error", file, line: 1, column: 1, message });

function readInside(root: string, name: string, limit: number): Uint8Array {
  const path = realpathSync(join(root, name));
  const way = relative(root, path);
  if (way.split(sep)[0] === ".." || isAbsolute(way)) throw new Error("it leads outside the folder");
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("not a regular file");
  if (stats.size > limit) throw new Error(`past the file size limit of ${Math.floor(limit / 2 ** 20)} MiB`);
  return readFileSync(path);
}

/** Returns the task, or why it cannot be read. */
export function readFolder(folder: string): Task | Diagnostic[] {
  let root: string;
  let names: string[];
  try {
    root = realpathSync(folder);
    names = readdirSync(root).sort();
  } catch (error) {
    return [problem(folder, `cannot open the folder (${reasonOf(error)}): name a folder that holds bk.pl, exs.pl and bias.pl`)];
  }
  const problems: Diagnostic[] = [];
  const taken = new Set<string>();
  const readMain = (name: string): Uint8Array | undefined => {
    const found = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name);
    try {
      if (found === undefined) {
        if (name === "test.pl") return undefined;
        problems.push(problem(name, `there is no ${name} in ${folder}: a task is bk.pl, exs.pl and bias.pl`));
        return undefined;
      }
      taken.add(found);
      return readInside(root, found, maxFileBytes);
    } catch (error) {
      problems.push(problem(name, `cannot read ${name} (${reasonOf(error)}): it must be a readable file inside the task's folder`));
      return undefined;
    }
  };
  const [bk, exs, bias, test] = ["bk.pl", "exs.pl", "bias.pl", "test.pl"].map(readMain);
  return bk && exs && bias && problems.length === 0 ? { bk, exs, bias, test, files: readOthers(root, taken) } : problems;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Breadth first, so that the files nearest to the task are the ones within the limits. */
function readOthers(root: string, taken: Set<string>): Record<string, Uint8Array> {
  const others: Record<string, Uint8Array> = {};
  const folders = ["."];
  let [room, seen] = [maxFileBytes, 0];
  for (const folder of folders) {
    if (seen >= maxEntries) break;
    for (const entry of entriesOf(join(root, folder))) {
      seen++;
      const name = posix.join(folder, entry.name);
      if (taken.has(name) || entry.name.startsWith(".")) continue;
      if (entry.isDirectory()) folders.push(name);
      else if (/\.pl$/i.test(name)) {
        try {
          const data = (others[name] = readInside(root, name, room));
          room -= data.length;
        } catch {
          // A file that cannot be read is reported only if the task loads it.
        }
      }
    }
  }
  return others;
}
