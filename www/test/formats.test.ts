// What has been released must keep working: stored drafts, links and the package's surface.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync, gzipSync } from "node:zlib";
import { FormatError, isFileName, readDocument, type TaskDocument } from "../task/document.js";
import { decodeDraft, encodeDraft } from "../task/drafts.js";
import { decodeLink, encodeLink, maxUnpackedBytes } from "../task/link.js";
import { importPoppi, readText, wasmName } from "./support/tasks.js";

const stored: TaskDocument = {
  title: "Café",
  files: { "bk.pl": "p(é).", "exs.pl": "pos(f(é)).", "bias.pl": "head_pred(f,1). body_pred(p,1)." },
  settings: { timeout: 5, maxVars: 3, maxBody: 2, maxClauses: 1, noisy: true, strategy: "paper" },
};
const linkOfFormat1 =
  "#task=1.eJwtjkEKgzAUBa9S3kohCG3pJst6h25LJD82VE1IvmAQD-Q5vFhJ6m5mNu-tYMsDQaJV5tghYOxAEXJF9238AAlfHXvdQICWeBYXK5NryZ1VZ_-Q0m8fSFdGXOvm0jmd_u6zYxOIxGynvgywHcnNDPkQGNXyUiFC3gs_nU6Qt8LtoOaYL10FJmdjguQwk0DkoJj6lB8pTwHb9gNm60QT";
const draftOfFormat1 =
  '{"version":1,"title":"Café","files":{"bk.pl":"p(é).","exs.pl":"pos(f(é)).","bias.pl":"head_pred(f,1). body_pred(p,1)."},' +
  '"settings":{"timeout":5,"maxVars":3,"maxBody":2,"maxClauses":1,"noisy":true,"strategy":"paper"},' +
  '"owner":"17","updated":1700000000000,"lesson":"01-first-rule"}';

const pack = (json: string | Buffer): string => `#task=1.${deflateSync(json).toString("base64url")}`;

test("a link of format 1 opens, and a new link holds the same", async () => {
  assert.deepEqual(await decodeLink(linkOfFormat1), stored);
  assert.deepEqual(await decodeLink((await encodeLink(stored)) ?? ""), stored);
});

test("a draft of format 1 opens, and is written the same", () => {
  const draft = decodeDraft("42", draftOfFormat1);
  assert.deepEqual(draft, { ...stored, id: "42", owner: "17", updated: 1700000000000, lesson: "01-first-rule" });
  assert.equal(encodeDraft(draft), draftOfFormat1);
  assert.throws(() => decodeDraft("42", draftOfFormat1.replace('"version":1', '"version":2')), FormatError);
});

test("a bad link says what is wrong with it", async () => {
  const cases: [string, RegExp][] = [
    [linkOfFormat1.slice(0, -9), /damaged or cut short/],
    [linkOfFormat1.replace("=1.", "=2."), /has format 2/],
    [pack(" ".repeat(maxUnpackedBytes + 1)), /limit of 4 MiB/],
    [`#task=1.${"A".repeat(64_000)}`, /longer than 64000/],
    [pack("[".repeat(1e6)), /damaged/],
    [pack("null"), /holds no task/],
    [pack('{"files":{"bk.pl":1}}'), /not text/],
    ...["../bk.pl", "/bk.pl", "a\\\\b", "__proto__"].map((name): [string, RegExp] => [pack(`{"files":{"${name}":""}}`), /not a plain file name/]),
  ];
  for (const [link, message] of cases) await assert.rejects(decodeLink(link), { message });
});

test("any damaged link gives a sound task or a FormatError", async () => {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const scraps = [..."{}[]\",:\\/.%=-_0é\0", "null", "1e999", "-1", "true", '"__proto__":', '"constructor":', "\\ud800", "../"];
  const damage = (text: string): string => {
    const at = below(text.length + 1);
    const damaged = text.slice(0, at) + (scraps[below(scraps.length + 5)] ?? "") + text.slice(at + below(6));
    return below(3) === 0 ? damage(damaged) : damaged;
  };
  const seen = { opened: 0, refused: 0 };
  for (let round = Number(process.env.POPPI_LINK_CASES ?? 1500); round > 0; round--) {
    const link = round % 3 === 0 ? damage(linkOfFormat1) : pack(damage(JSON.stringify(stored)));
    const task = await decodeLink(link).catch((error: unknown) => assert.ok(error instanceof FormatError, `${link}: ${String(error)}`));
    seen[task ? "opened" : "refused"]++;
    if (!task) continue;
    assert.deepEqual(readDocument(JSON.parse(JSON.stringify(task))), task, link);
    assert.ok(Object.keys(task.files).every(isFileName), link);
  }
  assert.ok(seen.opened > 0 && seen.refused > 0);
});

test("the package's surface", async () => {
  assert.deepEqual(Object.keys(await importPoppi()), ["learn"]);
  const declared = [...readText("dist/poppi.d.ts").matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);
  assert.deepEqual(declared, ["Source", "Task", "Options", "Status", "Score", "Stats", "Diagnostic", "Result", "LearnEvent", "learn"]);
  const { exports, bin, license } = JSON.parse(readText("package.json")) as Record<string, object>;
  assert.deepEqual([Object.keys(exports ?? {}), bin, license], [[".", "./embed", "./package.json"], { poppi: "dist/cli.js" }, undefined]);
  assert.deepEqual(readdirSync("dist").filter((name) => !/-[\da-f]{10}\./.test(name)).sort(), [
    ...["NOTICES.txt", "cli.js", "embed.d.ts", "embed.js", "index.html", "poppi-offline.html"],
    ...["poppi.d.ts", "poppi.js", "service-worker.js", "tutorial.html"],
  ]);
});

test("the WebAssembly is at most 2.0 MB gzipped", () => {
  const { length } = gzipSync(readFileSync(`dist/${wasmName}`));
  assert.ok(length <= 2_000_000, `it is ${length} bytes`);
});

test("dist/ has the notices of what it bundles", () => {
  const notices = readText("dist/NOTICES.txt");
  for (const name of ["Go:", "gophersat", "safejs", "@codemirror/view", "@lezer/highlight", "fflate"]) assert.ok(notices.includes(name), name);
});

test("the lock file names no registry", () => {
  assert.doesNotMatch(readText("package-lock.json"), /"resolved"/);
});
