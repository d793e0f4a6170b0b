// The npm package's poppi command: the native command's twin, on the WebAssembly learner.
import usage from "poppi:usage";
import { createPool } from "../host/default-pool.js";
import { emptyResult, runLearner } from "../host/learn.js";
import { reasonOf } from "../host/protocol.js";
import type { Result, Status } from "../host/types.js";
import { parseArguments, UsageError, type Command } from "./arguments.js";
import { Console, harmless, harmlessJson } from "./console.js";
import { readFolder } from "./folder.js";

const exitCodes: Record<Status, number> = { optimal: 0, solution: 0, partial: 1, exhausted: 1, invalid: 2 };
const stderr = new Console();

async function learnFolder({ folder, settings }: Command): Promise<Result> {
  const task = readFolder(folder);
  if (Array.isArray(task)) return { ...emptyResult(), status: "invalid", diagnostics: task };
  const interrupt = new AbortController();
  // Once, so that a second Ctrl-C ends the process outright.
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interrupt.abort());
  return runLearner(createPool(), task, { ...settings, signal: interrupt.signal, onEvent: (event) => stderr.showEvent(event) });
}

async function run(): Promise<number> {
  const command = parseArguments(process.argv.slice(2));
  if (command === "help") {
    process.stdout.write(usage);
    return 0;
  }
  const result = await learnFolder(command);
  stderr.print("");
  if (command.json) {
    process.stdout.write(`${harmlessJson(result)}\n`);
  } else {
    stderr.showDiagnostics(result.diagnostics);
    process.stdout.write(harmless(result.program));
    stderr.showSummary(result);
  }
  return exitCodes[result.status];
}

// A reader that has gone, as in `poppi task | head -0`, is no reason for a stack trace.
process.stdout.on("error", () => (process.exitCode = exitCodes.invalid));
process.exitCode = await run().catch((error: unknown) => {
  stderr.print(`poppi: ${reasonOf(error)}\n${error instanceof UsageError ? "Run poppi --help for the options.\n" : ""}`);
  return exitCodes.invalid;
});
