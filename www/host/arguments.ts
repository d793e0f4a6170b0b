// Checks what callers pass to learn(), since plain JavaScript has no compiler to do it.
import type { Options, Source, Task } from "./types.js";

type Rule = [wanted: string, holds: (value: unknown) => boolean];

const isObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

// By tag, since an array from another frame is no instance of this frame's Uint8Array.
const isSource = (value: unknown): value is Source =>
  typeof value === "string" || Object.prototype.toString.call(value) === "[object Uint8Array]";

const source: Rule = ["a string or a Uint8Array", isSource];
const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
const bound: Rule = [
  "a positive whole number",
  (value) => typeof value === "number" && Number.isInteger(value) && value > 0 && value < 2 ** 31,
];

const taskRules: Record<keyof Task, Rule> = {
  bk: source,
  exs: source,
  bias: source,
  test: source,
  files: ["an object of strings or Uint8Arrays", (value) => isObject(value) && Object.values(value).every(isSource)],
};

const optionRules: Record<keyof Options, Rule> = {
  timeout: ["a positive number of seconds", (value) => typeof value === "number" && value > 0],
  noisy: flag,
  functionalTest: flag,
  maxVars: bound,
  maxBody: bound,
  maxClauses: bound,
  strategy: ['"fast" or "paper"', (value) => value === "fast" || value === "paper"],
  signal: ["an AbortSignal", (value) => typeof (value as Partial<AbortSignal>).addEventListener === "function"],
  onEvent: ["a function", (value) => typeof value === "function"],
};

/** Returns the fields that are set. Null counts as not set, as it does in JSON. */
function checkFields(what: string, object: unknown, rules: Record<string, Rule>, required: string[]): object {
  if (!isObject(object)) throw new TypeError(`learn: ${what} must be an object`);
  const unknown = Object.keys(object).find((name) => !Object.hasOwn(rules, name));
  if (unknown !== undefined) {
    throw new TypeError(`learn: ${what}.${unknown} is unknown; the fields are ${Object.keys(rules).join(", ")}`);
  }
  const fields: Record<string, unknown> = {};
  for (const [name, [wanted, holds]] of Object.entries(rules)) {
    const value = object[name] ?? undefined;
    if (value === undefined ? required.includes(name) : !holds(value)) {
      throw new TypeError(`learn: ${what}.${name} must be ${wanted}`);
    }
    if (value !== undefined) fields[name] = value;
  }
  return fields;
}

export function checkTask(task: unknown): Task {
  return checkFields("task", task, taskRules, ["bk", "exs", "bias"]) as Task;
}

export function checkOptions(options: unknown): Options {
  return checkFields("options", options, optionRules, []);
}
