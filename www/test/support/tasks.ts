// Tasks that several test files use. Tests run in the project's root.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import type * as Poppi from "../../poppi.js";

export type Files = Record<string, string>;

export const readText = (path: string): string => readFileSync(path, "utf8");

export const exampleFiles = (folder: string): Files =>
  Object.fromEntries(readdirSync(`examples/${folder}`).map((name) => [name, readText(`examples/${folder}/${name}`)]));

export const firstRule = exampleFiles("01-first-rule");
export const invention = exampleFiles("09-invention");
export const grandparentRule = /^grandparent\(A,\s*B\)\s*:-\s*parent\(\w,\s*\w\),\s*parent\(\w,\s*\w\)\.\s*$/;

/**
 * For a run with `noisy`. One clause covers some positives at once, and the other labels are arbitrary. Each call of step/3
 * gives numbers never seen before, so the search for a better program cannot be cut short, and outlasts any test.
 */
export const endless: Files = {
  "bk.pl": `easy(X) :- integer(X), X < 10.
    step(X, Y, Z) :- integer(X), integer(Y), Z is (X * 31 + Y * 17 + 5) mod 1000003.
    turn(X, Y) :- integer(X), Y is (X * X + 7) mod 1000003.
    lucky(X) :- integer(X), X mod 3 =:= 0.`,
  "exs.pl": [
    ...Array.from({ length: 9 }, (_, index) => `pos(f(${index})).`),
    ...Array.from({ length: 120 }, (_, index) => `${(index * index) % 7 < 2 ? "pos" : "neg"}(f(${index * 97 + 10})).`),
  ].join("\n"),
  "bias.pl": `head_pred(f,1). body_pred(easy,1). body_pred(step,3). body_pred(turn,2). body_pred(lucky,1).
    direction(f,(in,)). direction(easy,(in,)). direction(step,(in,in,out)). direction(turn,(in,out)). direction(lucky,(in,)).
    max_vars(10). max_body(12). max_clauses(2).`,
};

/** The built module, as a user gets it. */
export async function importPoppi(folder = "dist"): Promise<typeof Poppi> {
  return (await import(pathToFileURL(resolve(folder, "poppi.js")).href)) as typeof Poppi;
}

export const wasmName = readdirSync("dist").find((name) => name.endsWith(".wasm")) ?? "";

const scratch = mkdtempSync(join(tmpdir(), "poppi-test-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder outside the checkout that holds these files. It is removed when the test file ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
  return folder;
}
