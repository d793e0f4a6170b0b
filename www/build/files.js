import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export const sha256 = (data) => createHash("sha256").update(data).digest();

export const readText = (path) => readFileSync(path, "utf8");

/** Writes by renaming, so that a running server or test never reads half a file. */
export function writeWhole(path, data, mode = 0o644) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(data))) return;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, data, { mode });
  renameSync(temporary, path);
}
