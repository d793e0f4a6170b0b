// node learn.mjs MODULE FOLDER OPTIONS CALLS: learns a task with the WebAssembly build, and prints how each call went.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { clearInterval, setInterval } from "node:timers";
import { pathToFileURL } from "node:url";

const [module = "", folder = "", options = "{}", count = "1"] = process.argv.slice(2);
const { learn } = await import(pathToFileURL(module).href);
const task = Object.fromEntries(["bk", "exs", "bias"].map((name) => [name, readFileSync(join(folder, `${name}.pl`))]));

// The system's own peak would include the parent's. WebAssembly memory never shrinks, so sampling misses little.
let peakBytes = 0;
const sample = () => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss()));
const sampler = setInterval(sample, 20);

const calls = [];
while (calls.length < Number(count) && calls.every((call) => call.status === "optimal")) {
  const started = process.uptime();
  const { status, program } = await learn(task, JSON.parse(options));
  calls.push({ status, program, seconds: process.uptime() - started, sinceStart: process.uptime() });
}
sample();
clearInterval(sampler);
process.stdout.write(JSON.stringify({ calls, peakBytes }));
