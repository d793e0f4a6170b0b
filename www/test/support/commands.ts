// Running other programs.
import assert from "node:assert/strict";
import { spawn, type ChildProcess } from "node:child_process";
import { text } from "node:stream/consumers";

export interface Finished {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Only there so that a hung program fails its test. */
const patience = 600_000;

export function start(command: string, args: string[], cwd = "."): { child: ChildProcess; finished: Promise<Finished> } {
  const child = spawn(command, args, { cwd, stdio: ["ignore", "pipe", "pipe"], timeout: patience, killSignal: "SIGKILL" });
  const closed = new Promise<number | null>((resolve, reject) => child.once("close", resolve).once("error", reject));
  const finished = Promise.all([closed, text(child.stdout), text(child.stderr)]).then(([code, stdout, stderr]) => ({ code, stdout, stderr }));
  return { child, finished };
}

/** Returns what the program printed. It must succeed. */
export async function run(command: string, args: string[], cwd = "."): Promise<string> {
  const { code, stdout, stderr } = await start(command, args, cwd).finished;
  assert.equal(code, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

export const runNode = (args: string[], cwd = "."): Promise<string> => run(process.execPath, args, cwd);
