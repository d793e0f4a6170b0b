// A task as the playground and the element hold it, and as drafts and links store it.
import type { Task } from "../host/types.js";

export interface TaskSettings {
  timeout?: number;
  maxVars?: number;
  maxBody?: number;
  maxClauses?: number;
  noisy?: boolean;
  strategy?: "fast" | "paper";
}

export interface TaskDocument {
  title: string;
  /** By name. It always has the required files. */
  files: Record<string, string>;
  settings: TaskSettings;
}

export const requiredFiles = ["bk.pl", "exs.pl", "bias.pl"];
export const standardFiles = [...requiredFiles, "test.pl"];
export const maxFiles = 50;
export const pageTimeout = 60;
const maxNameLength = 200;

/** Stored or shared data that cannot be read. Its message is for the user. */
export class FormatError extends Error {}

export function toTask(files: Record<string, string>): Task {
  const { "bk.pl": bk = "", "exs.pl": exs = "", "bias.pl": bias = "", "test.pl": test, ...others } = files;
  return { bk, exs, bias, test: test?.trim() ? test : undefined, files: others };
}

export function totalLength(files: Record<string, string>): number {
  return Object.values(files).reduce((sum, text) => sum + text.length, 0);
}

/** A name that stays inside its folder when the task's zip is unpacked. */
export function isFileName(name: string): boolean {
  const isPart = (part: string): boolean => !["", ".", "..", "__proto__"].includes(part);
  return name.length <= maxNameLength && !/[\\:\p{Cc}]/u.test(name) && name.split("/").every(isPart);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Keeps the settings that are valid, and drops the rest. */
export function readSettings(value: unknown): TaskSettings {
  const settings: TaskSettings = {};
  if (!isRecord(value)) return settings;
  const { timeout, noisy, strategy } = value;
  if (typeof timeout === "number" && timeout > 0 && Number.isFinite(timeout)) settings.timeout = timeout;
  for (const name of ["maxVars", "maxBody", "maxClauses"] as const) {
    const bound = value[name];
    if (typeof bound === "number" && Number.isInteger(bound) && bound > 0 && bound < 2 ** 31) settings[name] = bound;
  }
  if (noisy === true) settings.noisy = true;
  if (strategy === "paper") settings.strategy = strategy;
  return settings;
}

/** Reads a document from data that anyone may have written. */
export function readDocument(value: unknown): TaskDocument {
  if (!isRecord(value) || !isRecord(value.files)) throw new FormatError("it holds no task");
  const entries = Object.entries(value.files);
  if (entries.length > maxFiles) throw new FormatError(`it holds more than ${maxFiles} files`);
  const files: Record<string, string> = Object.fromEntries(requiredFiles.map((name) => [name, ""]));
  for (const [name, text] of entries) {
    if (!isFileName(name)) throw new FormatError(`${JSON.stringify(name.slice(0, 60))} is not a plain file name`);
    if (typeof text !== "string") throw new FormatError(`its file ${name} is not text`);
    files[name] = text;
  }
  const title = typeof value.title === "string" && value.title ? value.title.slice(0, maxNameLength) : "Untitled task";
  return { title, files, settings: readSettings(value.settings) };
}
