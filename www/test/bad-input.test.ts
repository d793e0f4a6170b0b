// Tasks that are broken, or that would use up time or memory, through learn().
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Task } from "../host/types.js";
import { toTask } from "../task/document.js";
import { firstRule, grandparentRule, importPoppi } from "./support/tasks.js";

const { learn } = await importPoppi();
const good = { bk: "p(1).", exs: "pos(f(1)).\nneg(f(2)).", bias: "head_pred(f,1). body_pred(p,1). max_body(2)." };
const junk = Uint8Array.from({ length: 20_000 }, (_, index) => (index * index * 31 + index * 7) % 256);
const inProof = (body: string): Partial<Task> => ({ bk: `p(_) :- ${body}.` });
const atLoad = (goal: string): Partial<Task> => ({ bk: `:- ${goal}.\np(1).` });

const cases: [name: string, change: Partial<Task>, diagnostic: RegExp][] = [
  ["empty files", { bk: "", exs: "", bias: "" }, /bias\.pl:1:1 .*head_pred/],
  ["junk as background", { bk: junk }, /bk\.pl:/],
  ["junk as examples", { exs: junk }, /exs\.pl:/],
  ["junk as bias", { bias: junk }, /bias\.pl:/],
  ["a million open brackets in Prolog", { bk: `p(1).\nq${"(".repeat(1e6)}` }, /bk\.pl:2:/],
  ["a million open brackets in ASP", { bias: `q${"(".repeat(1e6)}` }, /bias\.pl:1:.*nest/],
  ["an open quote", { bk: "p(1).\nq('a" }, /bk\.pl:2:3 .*quote/],
  ["a directive that loops", atLoad("repeat, fail"), /bk\.pl:1:1 .*inferences/],
  ["a directive that halts", atLoad("halt"), /bk\.pl:1:1 .*halt/],
  ["endless recursion", { bk: "p(X) :- p(s(X)), p(X)." }, /budget|inferences/],
  ["an endless findall", inProof("findall(X, between(1, inf, X), _)"), /budget|inferences/],
  ["an endless findall at load", atLoad("findall(X, between(1, inf, X), _)"), /bk\.pl:1:1 .*(inferences|limit)/],
  ["a huge power", inProof("_ is 9**(9**12)"), /integer.*limit|limit.*integer/],
  ["a list of four billion", inProof("length(_, 4000000000)"), /limit|budget/],
  ["an atom that doubles for ever", { bk: "d(A) :- atom_concat(A, A, B), d(B).\n:- d(a).\np(1)." }, /bk\.pl:2:1 .*limit/],
  ["a cyclic term", { bk: ":- X = f(X), print(X), assertz(q(X)).\np(_) :- X = f(X), Y = f(Y), X = Y, copy_term(X, _)." }, /cycl|limit|nest/],
  ["a bias that grounds for ever", { bias: `${good.bias}\nn(0). n(X+1) :- n(X).` }, /bias\.pl:2:.*limit/],
  ["max_vars(1000)", { bias: `${good.bias}\nmax_vars(1000).` }, /bias\.pl:2:1 .*max_vars/],
  ["a shell", atLoad("shell('echo hello')"), /bk\.pl:1:1 .*shell/],
  ["a file outside the task", atLoad("consult('../secret')"), /bk\.pl:1:1 .*secret/],
];

for (const [name, change, expected] of cases) {
  test(`${name}: a diagnostic, and the next call is unharmed`, async () => {
    const { diagnostics } = await learn({ ...good, ...change });
    const said = diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`).join("\n");
    assert.match(said, expected);
    assert.doesNotMatch(said, /internal error|the learner stopped/);
    assert.match((await learn(toTask(firstRule))).program, grandparentRule);
  });
}

test("a list of a million items is ordinary", async () => {
  const items = Array.from({ length: 1e6 }, (_, index) => index).join(",");
  const { status, diagnostics } = await learn({ ...good, bk: `long([${items}]).\np(1) :- long([0|_]).` });
  assert.deepEqual([status, diagnostics], ["optimal", []]);
});

test("none of this took 2 GiB", () => {
  assert.ok(process.resourceUsage().maxRSS * 1024 < 2 ** 31);
});
