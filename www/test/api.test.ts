// learn() in Node.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Worker } from "node:worker_threads";
import type { LearnEvent, Options, Result, Task } from "../host/types.js";
import { toTask } from "../task/document.js";
import { runNode } from "./support/commands.js";
import { endless, exampleFiles, firstRule, folderWith, grandparentRule, importPoppi, invention, wasmName } from "./support/tasks.js";

const { learn } = await importPoppi();
const easyRule = /f\(A\) :- easy\(A\)/;

/** Starts the endless task, and calls `act` once it has a program. */
function learnEndless(act: () => void, options: Options = {}, learnWith = learn): Promise<Result> {
  const onEvent = (event: LearnEvent): void => {
    if (event.type === "best" && easyRule.test(event.best.program)) act();
  };
  return learnWith(toTask(endless), { ...options, noisy: true, onEvent });
}

test("a result has these fields and no others", async () => {
  const result = await learn(toTask({ ...firstRule, "test.pl": "pos(grandparent(ada, dev)). pos(grandparent(a, b))." }));
  assert.deepEqual(Object.keys(result.stats), ["seconds", "tested", "size", "pruned"]);
  assert.deepEqual(result, {
    status: "optimal",
    program: "grandparent(A,B) :- parent(A,C), parent(C,B).\n",
    size: 3,
    train: { tp: 3, fn: 0, tn: 3, fp: 0 },
    test: { tp: 1, fn: 1, tn: 0, fp: 0 },
    stats: result.stats,
    diagnostics: [],
  });
});

test("events report each size and each better program", async () => {
  const events: LearnEvent[] = [];
  const result = await learn(toTask(invention), { onEvent: (event) => events.push(event) });
  assert.ok(events.some(({ type, size, tested }) => type === "progress" && size > 2 && tested > 0));
  assert.equal(events.findLast((event) => event.type === "best")?.best.program, result.program);
});

test("files may be bytes in any encoding, and may load other files", async () => {
  const task = toTask(firstRule);
  const utf16 = Buffer.from(`\uFEFF${firstRule["bk.pl"]}`, "utf16le");
  const result = await learn({ ...task, bk: ":- consult(people).", files: { "people.pl": utf16 } });
  assert.match(result.program, grandparentRule);
});

test("each option reaches the learner", async () => {
  const functional = { ...firstRule, "bk.pl": `${firstRule["bk.pl"]}\nnon_functional(_).` };
  const cases: [Record<string, string>, Options, status: string, size: number][] = [
    [firstRule, { maxBody: 1 }, "exhausted", 0],
    [firstRule, { maxVars: 2 }, "exhausted", 0],
    [invention, { maxClauses: 1 }, "exhausted", 3],
    [exampleFiles("13-noise"), { noisy: true }, "optimal", 3],
    [functional, { functionalTest: false }, "optimal", 3],
    [functional, { functionalTest: true, maxBody: 2, maxClauses: 1 }, "exhausted", 0],
    [firstRule, { timeout: Infinity }, "optimal", 3],
  ];
  for (const [files, options, ...expected] of cases) {
    const { status, size } = await learn(toTask(files), options);
    assert.deepEqual([status, size], expected, JSON.stringify(options));
  }
  const [fast, paper] = [await learn(toTask(invention)), await learn(toTask(invention), { strategy: "paper" })];
  assert.equal(paper.size, fast.size);
  assert.notDeepEqual(Object.keys(paper.stats.pruned), Object.keys(fast.stats.pruned));
});

test("a bad task gives a result, with the place of the error", async () => {
  const { status, diagnostics } = await learn({ ...toTask(firstRule), bias: "head_pred(grandparent, 2).\nbody_pred(parent 2)." });
  assert.equal(status, "invalid");
  assert.deepEqual(diagnostics[0], { severity: "error", file: "bias.pl", line: 2, column: 18, message: diagnostics[0]?.message });
});

test("misuse rejects, and names what is wrong", async () => {
  const task = toTask(firstRule);
  const cases: [task: unknown, options: unknown, RegExp][] = [
    [undefined, {}, /task must be an object/],
    [{ ...task, bk: 1 }, {}, /task\.bk must be a string or a Uint8Array/],
    [{ bk: "", exs: "" }, {}, /task\.bias/],
    [task, { timeout: -1 }, /options\.timeout/],
    [task, { timeout: NaN }, /options\.timeout/],
    [task, { maxVars: 1.5 }, /options\.maxVars/],
    [task, { strategy: "slow" }, /"fast" or "paper"/],
    [task, { max_vars: 3 }, /max_vars is unknown; the fields are timeout, noisy, functionalTest, maxVars, maxBody, maxClauses, strategy, signal, onEvent$/],
  ];
  for (const [badTask, options, message] of cases) await assert.rejects(learn(badTask as Task, options as Options), { name: "TypeError", message });
});

test("aborting keeps the best program so far", async () => {
  const controller = new AbortController();
  const { status, program } = await learnEndless(() => controller.abort(), { signal: controller.signal });
  assert.equal(status, "solution");
  assert.match(program, easyRule);
  assert.equal((await learn(toTask(firstRule), { signal: controller.signal })).status, "partial");
});

test("a timeout ends a run", async () => {
  const { status, diagnostics } = await learn(toTask(endless), { timeout: 0.3 });
  assert.equal(status, "partial");
  assert.ok(diagnostics.every(({ severity }) => severity !== "error"));
});

test("the host ends a learner that overruns its timeout, and keeps its best program", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  // Only the host's clock moves on, so the learner does not stop by itself.
  const { status, program, diagnostics } = await learnEndless(() => t.mock.timers.tick(1001_000), { timeout: 1000 });
  assert.equal(status, "solution");
  assert.match(program, easyRule);
  assert.match(diagnostics.at(-1)?.message ?? "", /the timeout of 1000 s ran out during the search/);
});

test("calls that overlap each get their own result", async () => {
  const controller = new AbortController();
  const slow = learn(toTask(endless), { signal: controller.signal });
  const names = Array.from({ length: 10 }, (_, index) => `p${index}`);
  const results = await Promise.all(
    names.map((name) => learn({ bk: "q(1).", exs: `pos(${name}(1)).`, bias: `head_pred(${name},1). body_pred(q,1).` })),
  );
  controller.abort();
  assert.deepEqual(results.map(({ program }) => program), names.map((name) => `${name}(A) :- q(A).\n`));
  assert.equal((await slow).status, "partial");
});

test("a listener that throws does not harm the run", async (t) => {
  const logged = t.mock.method(console, "error", () => undefined);
  const { status } = await learn(toTask(firstRule), { onEvent: () => assert.fail("thrown by the listener") });
  assert.deepEqual([status, logged.mock.callCount()], ["optimal", 1]);
});

/** A copy of the module, which has workers of its own. */
async function copyOfPoppi(): Promise<{ learn: typeof learn; wasm: string }> {
  const folder = folderWith({ "package.json": '{"type": "module"}', "poppi.js": readFileSync("dist/poppi.js") });
  copyFileSync(join("dist", wasmName), join(folder, wasmName));
  return { learn: (await importPoppi(folder)).learn, wasm: join(folder, wasmName) };
}

test("a worker that dies is reported, and the next call works", async () => {
  const copy = await copyOfPoppi();
  const started = new Promise<Worker>((resolve) => process.once("worker", resolve));
  const { status, program, diagnostics } = await learnEndless(() => void started.then((worker) => worker.terminate()), {}, copy.learn);
  assert.equal(status, "solution");
  assert.match(program, easyRule);
  assert.match(diagnostics.at(-1)?.message ?? "", /the learner stopped during the search: its worker exited/);
  assert.equal((await copy.learn(toTask(firstRule))).status, "optimal");
});

test("a module that fails to load is reported, and the next call tries again", async () => {
  const copy = await copyOfPoppi();
  const whole = readFileSync(copy.wasm);
  for (const damaged of ["", "<html>Not found</html>", whole.subarray(0, -1), Buffer.from(whole).fill(0, 0, 4)]) {
    writeFileSync(copy.wasm, damaged);
    await assert.rejects(copy.learn(toTask(firstRule)), /Poppi could not load its learner/);
  }
  writeFileSync(copy.wasm, whole);
  assert.equal((await copy.learn(toTask(firstRule))).status, "optimal");
});

test("Node waits for each call, ends by itself, and has its globals left alone", async () => {
  const script = `const before = Reflect.ownKeys(globalThis).length;
    const { learn } = await import("./dist/poppi.js");
    const task = ${JSON.stringify(toTask(firstRule))};
    console.log((await learn(task)).status, (await learn(task)).status, Reflect.ownKeys(globalThis).length === before);`;
  assert.equal(await runNode(["--input-type=module", "--eval", script]), "optimal optimal true\n");
});
