// Each lesson gives the answer that it teaches, and so does each experiment that its note suggests.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import type { Result } from "../host/types.js";
import { findLesson, gallery } from "../playground/gallery.js";
import { toTask } from "../task/document.js";
import { importPoppi } from "./support/tasks.js";

const { learn } = await importPoppi();

const answers: Record<string, [size: number, mentions: RegExp]> = {
  "01-first-rule": [3, /parent.*parent/],
  "02-negatives": [3, /\bmale/],
  "03-several-clauses": [5, /bat/],
  "04-types": [3, /lectures/],
  "05-directions": [4, /square.*double.*increment/],
  "06-constants": [5, /red/],
  "07-recursion": [5, /:-.*ancestor/],
  "08-lists": [7, /:-.*final/],
  "09-invention": [7, /inv1\(\w,\w\) :- mother/],
  "10-robot": [8, /inv1.*inv1/],
  "11-constraints": [5, /protects_feet/],
  "12-metarules": [3, /sister.*parent/],
  "13-noise": [3, /even/],
  "14-no-solution": [0, /^$/],
};

function learnEdited(folder: string, file: string, from: RegExp, to = ""): Promise<Result> {
  const { files, settings } = findLesson(folder) ?? assert.fail(folder);
  return learn(toTask({ ...files, [file]: files[file]?.replace(from, to) ?? "" }), settings);
}

test("the gallery has every folder of examples/, in order", () => {
  const folders = readdirSync("examples").filter((name) => name !== "lessons.json");
  assert.deepEqual(gallery.map(({ folder }) => folder), folders);
  assert.deepEqual(Object.keys(answers), folders);
});

for (const { folder, files, settings } of gallery) {
  test(folder, async () => {
    const [size, mentions] = answers[folder] ?? assert.fail();
    const result = await learn(toTask(files), settings);
    assert.deepEqual([result.status, result.size], [size > 0 ? "optimal" : "exhausted", size]);
    assert.match(result.program, mentions);
    assert.equal((result.test?.fn ?? 0) + (result.test?.fp ?? 0), 0);
    if (size > 0) assert.deepEqual(result.diagnostics, []);
  });
}

test("without the two mothers, the rule gets shorter", async () => {
  assert.equal((await learnEdited("02-negatives", "exs.pl", /neg\(father\((ada|cleo).*/g)).size, 2);
});

test("without invention, grandparent needs 12 literals", async () => {
  assert.equal((await learnEdited("09-invention", "bias.pl", /enable_pi\./)).size, 12);
});

test("without the constraint, the coincidence wins", async () => {
  assert.match((await learnEdited("11-constraints", "bias.pl", /^:-.*/m)).program, /left_handed/);
});

test("the change that is suggested for the task with no solution gives it one", async () => {
  const { diagnostics } = await learnEdited("14-no-solution", "bias.pl", /$/);
  assert.match(diagnostics[0]?.message ?? "", /write max_body\(3\)/);
  assert.equal((await learnEdited("14-no-solution", "bias.pl", /max_body\(2\)/, "max_body(3)")).status, "optimal");
});
