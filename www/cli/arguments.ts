// The command's options. They are those of the native command, core/cmd/poppi.
import type { Settings } from "../host/protocol.js";

export class UsageError extends Error {}

export interface Command {
  folder: string;
  json: boolean;
  settings: Settings;
}

type Values = Settings & { json?: boolean };

function parseFlag(value: string): boolean {
  if (/^(1|t|T|true|TRUE|True)$/.test(value)) return true;
  if (/^(0|f|F|false|FALSE|False)$/.test(value)) return false;
  throw new UsageError("write true or false");
}

function parseCount(value: string): number {
  if (!/^\+?\d+$/.test(value) || Number(value) < 1) throw new UsageError("give a whole number from 1");
  return Math.min(Number(value), 2 ** 31 - 1);
}

function parseSeconds(value: string): number {
  if (!(value.trim() && Number(value) >= 0)) throw new UsageError("give a number of seconds, or 0 for no limit");
  return Number(value) || Infinity;
}

function parseStrategy(value: string): "fast" | "paper" {
  if (value !== "fast" && value !== "paper") throw new UsageError("write fast or paper");
  return value;
}

const options = new Map<string, [key: keyof Values, parse: (value: string) => unknown]>([
  ["json", ["json", parseFlag]],
  ["noisy", ["noisy", parseFlag]],
  ["functional-test", ["functionalTest", parseFlag]],
  ["max-vars", ["maxVars", parseCount]],
  ["max-body", ["maxBody", parseCount]],
  ["max-clauses", ["maxClauses", parseCount]],
  ["trace", ["trace", parseCount]],
  ["timeout", ["timeout", parseSeconds]],
  ["strategy", ["strategy", parseStrategy]],
]);

/** Reads arguments as Go's flag package does: one dash or two, and a value after "=" or in the next argument. */
export function parseArguments(args: string[]): Command | "help" {
  const rest = [...args];
  const folders = [];
  const values: Values = {};
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const [, name, attached] = /^--?([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
    if (argument === "--") folders.push(...rest.splice(0, 1));
    else if (name === undefined) folders.push(argument);
    else if (name === "help" || name === "h") return "help";
    else Object.assign(values, parseOption(name, attached, rest));
  }
  const { json = false, ...settings } = values;
  const [folder] = folders;
  if (folder === undefined) throw new UsageError("name the task's folder");
  if (folders.length > 1) throw new UsageError(`name one folder, not ${folders.length}: ${folders.join(", ")}`);
  if (settings.trace && settings.strategy !== "paper") throw new UsageError("--trace needs --strategy=paper");
  return { folder, json, settings };
}

function parseOption(name: string, attached: string | undefined, rest: string[]): Values {
  const option = options.get(name);
  if (!option) throw new UsageError(`there is no option --${name}`);
  const [key, parse] = option;
  const value = attached ?? (parse === parseFlag ? "true" : rest.shift());
  if (value === undefined) throw new UsageError(`a value is missing after --${name}`);
  try {
    return { [key]: parse(value) };
  } catch (error) {
    throw new UsageError(`invalid value ${JSON.stringify(value)} for --${name}: ${(error as UsageError).message}`);
  }
}
