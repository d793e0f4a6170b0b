// A run that finishes gives the same result everywhere.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { goRoot } from "../build/bundle.js";
import { tune, wasmEnvironment } from "../build/wasm/compile.js";
import type { Result } from "../host/types.js";
import { gallery } from "../playground/gallery.js";
import { toTask } from "../task/document.js";
import { start, type Finished } from "./support/commands.js";
import { folderWith, importPoppi, invention } from "./support/tasks.js";

const { learn } = await importPoppi();
const untimed = (result: Result): Result => ({ ...result, stats: { ...result.stats, seconds: 0 } });
const resultOf = ({ stdout }: Finished): Result => untimed(JSON.parse(stdout) as Result);
/** The paper's loop needs minutes for it. */
const tooLongForPaper = "10-robot";

for (const strategy of ["fast", "paper"] as const) {
  test(`natively, in WebAssembly and again, each example has one result under ${strategy}`, async () => {
    for (const { folder, files, settings } of gallery) {
      if (strategy === "paper" && folder === tooLongForPaper) continue;
      const native = resultOf(await start("bin/poppi", ["--json", `--strategy=${strategy}`, `--noisy=${!!settings.noisy}`, `examples/${folder}`]).finished);
      for (const turn of ["first", "second"]) {
        assert.deepEqual(untimed(await learn(toTask(files), { ...settings, strategy })), native, `${folder}, ${turn} run`);
      }
    }
  });
}

test("a slowed processor gives the same result", async () => {
  // It runs unoptimised code, and is suspended for two thirds of the time.
  const { child, finished } = start(process.execPath, ["--liftoff-only", "dist/cli.js", "--json", "examples/09-invention"]);
  let tick = 0;
  const suspend = setInterval(() => child.kill(tick++ % 3 === 0 ? "SIGCONT" : "SIGSTOP"), 15);
  const slowed = resultOf(await finished.finally(() => clearInterval(suspend)));
  assert.deepEqual(slowed, untimed(await learn(toTask(invention))));
});

test("the build's rewriting of WebAssembly keeps a program's meaning", async () => {
  const module = join(folderWith(), "flow.wasm");
  execFileSync("go", ["build", "-trimpath", "-o", module, "./www/test/testdata/flow"], { env: wasmEnvironment });
  const runModule = (): Promise<Finished> => start(process.execPath, [join(goRoot, "lib/wasm/wasm_exec_node.js"), module]).finished;
  const expected = await runModule();
  assert.deepEqual([expected.code, expected.stderr.split("\n").length], [0, 13]);
  writeFileSync(module, tune(readFileSync(module)));
  assert.deepEqual(await runModule(), expected);
});
