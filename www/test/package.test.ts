// The npm package, installed outside the checkout.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { test, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { build, createServer } from "vite";
import { toTask } from "../task/document.js";
import { learnIn, newPage, serveSite } from "./support/browser.js";
import { run, runNode, start } from "./support/commands.js";
import { endless, firstRule, folderWith, grandparentRule } from "./support/tasks.js";

const task = JSON.stringify(toTask(firstRule));
const projectFiles = {
  "package.json": '{"type": "module"}',
  "learn.js": `import { learn } from "poppi"; console.log((await learn(${task})).program);`,
  "index.html": '<!doctype html><poppi-task src="task/"></poppi-task><script type="module" src="./main.js"></script>',
  "main.js": `import "poppi/embed"; import { learn } from "poppi"; learn(${task}).then(({ status }) => (document.title = status));`,
  "typed.ts": `import "poppi/embed"; import { learn, type Status } from "poppi";
    export const status: Status = (await learn(${task}, { strategy: "paper" })).status;
    // @ts-expect-error There is no such option.
    await learn(${task}, { speed: 1 });`,
  ...Object.fromEntries(Object.entries(firstRule).map(([name, text]) => [`public/task/${name}`, text])),
};

async function projectWith(source: string): Promise<string> {
  const project = folderWith(projectFiles);
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source], project);
  return project;
}

/** A repository of the checkout's sources as they are now, with nothing built or installed. */
async function repositoryOfSources(): Promise<string> {
  const repository = folderWith();
  for (const name of readdirSync(".")) {
    if (![".git", ".tools", "bin", "build", "dist", "node_modules"].includes(name)) cpSync(name, join(repository, name), { recursive: true });
  }
  const git = (...args: string[]): Promise<string> => run("git", ["-c", "user.name=test", "-c", "user.email=test@localhost", ...args], repository);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message=sources");
  return repository;
}

async function assertLearns(project: string): Promise<void> {
  assert.match(await runNode(["learn.js"], project), grandparentRule);
  assert.match(await run(join(project, "node_modules/.bin/poppi"), ["public/task"], project), grandparentRule);
}

async function assertPageLearns(t: TestContext, url: string): Promise<void> {
  const page = await newPage(t);
  await page.goto(url);
  await page.waitForFunction(() => document.title === "optimal");
  assert.match((await learnIn(page)).program, grandparentRule);
}

test("from npm pack", async (t) => {
  // A copy with no build script, since packing would otherwise build dist/ again under the other tests.
  const copy = folderWith();
  for (const name of ["package.json", ".gitignore", "dist"]) cpSync(name, join(copy, name), { recursive: true });
  await run("npm", ["pkg", "delete", "scripts"], copy);
  const project = await projectWith(join(copy, (await run("npm", ["pack"], copy)).trim()));
  const vite = { root: project, logLevel: "silent", configFile: false } as const;

  await t.test("it learns, by import and by command", () => assertLearns(project));
  await t.test("it has types", async () => {
    await runNode([resolve("node_modules/typescript/bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "typed.ts"], project);
  });
  await t.test("Vite builds it", async (t) => {
    await build({ ...vite, base: "./" });
    await assertPageLearns(t, (await serveSite(t, join(project, "dist"))).url);
  });
  await t.test("Vite serves it in development", async (t) => {
    const server = await (await createServer({ ...vite, server: { host: "127.0.0.1", port: 0 } })).listen();
    t.after(() => server.close());
    await assertPageLearns(t, server.resolvedUrls?.local[0] ?? "");
  });
});

test("from a git URL, it builds and learns", async () => {
  await assertLearns(await projectWith(`git+${pathToFileURL(await repositoryOfSources()).href}`));
});

test("the package's command prints what the native one does", async () => {
  const commands = [
    ["examples/07-recursion"],
    ["examples/13-noise", "--noisy", "--max-vars", "2"],
    ["examples/14-no-solution"],
    ["--strategy=paper", "--trace=2", "examples/01-first-rule"],
    [folderWith({ ...firstRule, "bias.pl": "head_pred(" })],
    [folderWith({ "bk.pl": "" })],
    ["--help"],
    ["--strategy=slow", "examples/01-first-rule"],
    [],
  ];
  const outcomeOf = async (command: string, args: string[]): Promise<string> =>
    JSON.stringify(await start(command, args).finished, undefined, 1).replace(/in [\d.]+ s/, "");
  for (const args of commands) assert.equal(await outcomeOf(process.execPath, ["dist/cli.js", ...args]), await outcomeOf("bin/poppi", args));
});

test("the package's command prints its best program when it is interrupted", async () => {
  // The trace is the sign that it has started, and that it has a program.
  const { child, finished } = start(process.execPath, ["dist/cli.js", "--noisy", "--strategy=paper", "--trace=10", folderWith(endless)]);
  let trace = "";
  const watch = (chunk: Buffer): void => {
    if (/easy[^]*\n\nf\(/.test((trace += chunk.toString())) && !child.killed) child.kill("SIGINT");
  };
  child.stderr?.on("data", watch);
  const { code, stdout } = await finished;
  assert.deepEqual([code, stdout], [0, "f(A) :- easy(A).\n"]);
});
