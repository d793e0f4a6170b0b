// Editing, learning and exploring a result, in Chromium.
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";
import { sendFile } from "../build/static-server.js";
import { append, assertAccessible, buttonIn, chooseExample, downloadFrom, editorOf, learnIn } from "./support/browser.js";
import { newPage, openPlayground, outcomeIn, serveSite, showTab, textOf } from "./support/browser.js";
import { endless, firstRule, grandparentRule, invention, wasmName } from "./support/tasks.js";

const panelOf = (page: Page): Locator => page.getByRole("tabpanel");

async function submit(page: Page, field: string, text: string): Promise<void> {
  await page.getByRole("textbox", { name: field }).fill(text);
  await page.keyboard.press("Enter");
}

test("it opens on a worked example, explains the three files, and is one click from an answer", async (t) => {
  const page = await openPlayground(t);
  for (const hint of [/already known/, /must prove/, /Which programs to consider/]) await page.getByText(hint).waitFor();
  const { status, program } = await learnIn(page);
  assert.equal(status, "optimal");
  assert.match(program, grandparentRule);
  assert.match(await textOf(page.locator(".result")), /no smaller one.*3 literals.*6 of 6 right/s);
  assert.deepEqual(await page.getByTestId("program").locator(".syntax-predicate").allTextContents(), ["grandparent", "parent", "parent"]);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await buttonIn(page, "Copy").click();
  await buttonIn(page, "Copied").waitFor({ state: "attached" });
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), program);
  assert.equal((await downloadFrom(page, "Download the program")).toString(), program);

  await buttonIn(page, "Next: Negative examples").click();
  assert.equal(await textOf(page.getByTestId("program")), "");
  await editorOf(page, "bias.pl").press("Control+Enter");
  assert.match((await outcomeIn(page)).program, /^father/);
});

test("the page is usable before the WebAssembly arrives, and reports a module that does not", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  let fail = (): void => undefined;
  const failing = new Promise<void>((resolve) => (fail = resolve));
  site.overrides.set(wasmName, (response) => void failing.then(() => response.writeHead(503).end()));
  await page.goto(site.url);
  await append(page, "bk.pl", "\nparent(fay, gil).");
  await buttonIn(page, "Learn").click();
  await page.getByText("Searching", { exact: true }).waitFor();
  fail();
  await page.getByText(/could not load its learner.*503/).waitFor();

  // This time it comes with the wrong MIME type.
  site.overrides.set(wasmName, (response) => void sendFile(response, "dist", wasmName, "text/plain"));
  assert.equal((await learnIn(page)).status, "optimal");
});

test("editors highlight, complete declarations, and show diagnostics as one types", async (t) => {
  const page = await openPlayground(t);
  await append(page, "bias.pl", "\n:- not clause(0).\n");
  await editorOf(page, "bias.pl").locator(".syntax-keyword", { hasText: "not" }).waitFor();
  await page.keyboard.type("enable_r");
  await page.getByRole("option", { name: /enable_recursion/ }).click();
  await editorOf(page, "bias.pl").getByText("enable_recursion.").waitFor();

  await append(page, "bk.pl", "\nparent(fay gil).");
  await editorOf(page, "bk.pl").locator(".cm-lintRange-warning", { hasText: "gil" }).waitFor();
  await editorOf(page, "exs.pl").focus();
  await buttonIn(page, /bk\.pl:4:12/).click();
  await page.keyboard.type(",");
  await editorOf(page, "bk.pl").getByText("parent(fay ,gil).").waitFor();
  await page.locator(".diagnostic").waitFor({ state: "detached" });
});

test("a run shows its progress, its best program and a plot, and Stop keeps that program", async (t) => {
  const page = await openPlayground(t, endless, { timeout: 900, noisy: true });
  await buttonIn(page, "Learn").click();
  await page.getByTestId("best-program").getByText("easy").waitFor();
  await page.getByText(/Searching size\d+Programs tested[1-9].*Time left\d+ s/).first().waitFor();
  await page.getByRole("img", { name: /The search reached size [1-9].* found [1-9]/ }).waitFor();
  await assertAccessible(page);
  await buttonIn(page, "Stop").press("Enter");
  const { status, program } = await outcomeIn(page);
  assert.equal(status, "solution");
  assert.match(program, /easy/);
  await page.locator(".example.wrong").first().waitFor();
});

test("settings change the run", async (t) => {
  const page = await openPlayground(t, endless);
  await buttonIn(page, "Settings").click();
  await page.getByLabel("Timeout").fill("0.2");
  assert.equal((await learnIn(page)).status, "partial");

  await chooseExample(page, "01-first-rule");
  await page.getByLabel("Max body").fill("1");
  assert.equal((await learnIn(page)).status, "exhausted");
  await buttonIn(page, /max_body\(1\) stands in the way/).waitFor();

  await chooseExample(page, "13-noise");
  await page.getByLabel("Strategy").selectOption("paper");
  assert.equal((await learnIn(page)).status, "optimal");
  await page.getByLabel("Strategy").selectOption("fast");
  await page.getByLabel("Noise").uncheck();
  assert.equal((await learnIn(page)).status, "exhausted");
});

test("a result lists the examples that it gets wrong, and its held-out score", async (t) => {
  const page = await openPlayground(t, { ...firstRule, "test.pl": "pos(grandparent(ada, dev)). pos(grandparent(zed, ada))." });
  await learnIn(page);
  await page.getByText("Held out1 of 2 right").waitFor();
  assert.match(await textOf(page.locator(".example.wrong")), /grandparent\(zed,ada\)held-out positive, not proved/);
  await page.locator(".example.wrong summary").click();
  await page.getByText("The program has no proof of this.").waitFor();
});

test("an invention can be proved with, drawn, renamed and queried", async (t) => {
  const page = await openPlayground(t, invention);
  await learnIn(page);
  await page.locator("summary", { hasText: "grandparent(ada,gus)" }).click();
  assert.match(await textOf(page.locator(".proof")), /^grandparent\(ada,gus\)inv1\(ada,cleo\)mother\(ada,cleo\) backgroundinv1\(cleo,gus\)/);
  await submit(page, "A goal to prove", "grandparent(eli, X)");
  await page.locator(".proof", { hasText: "father(gus,ivo)" }).waitFor();

  for (const [name, problem] of [["mother", /mother is already/], ["is", /is is already/], ["Big", /small letter/]] as const) {
    await submit(page, "New name for inv1", name);
    await page.getByText(problem).waitFor();
  }
  await submit(page, "New name for inv1", "parent");
  await page.getByTestId("program").getByText("parent", { exact: true }).first().waitFor();
  assert.doesNotMatch(await textOf(page.getByTestId("program")), /inv1/);
  await showTab(page, "Calls");
  await page.getByRole("img", { name: "grandparent/2 calls parent/2; parent/2 calls" }).waitFor();

  await showTab(page, "Query");
  await submit(page, "Query", "parent(X, gus)");
  await panelOf(page).getByText(/X = (cleo|eli) ;\s*X = (cleo|eli)\./).waitFor();
  await submit(page, "Query", "repeat, fail");
  await panelOf(page).getByText(/stopped after \d+ inferences/).waitFor();
});

test("How it learned steps through the paper's loop", async (t) => {
  const page = await openPlayground(t);
  await showTab(page, "How it learned");
  await buttonIn(page, "Trace this task").click();
  await page.getByText(/^Optimal, after \d+ steps/).waitFor();
  const first = await textOf(panelOf(page));
  assert.match(first, /1 of \d+Generategrandparent\(A,B\) :- .*Test.*incomplete.*Constrainspecialisation.*body_literal/s);
  await buttonIn(page, "Next").click();
  assert.match(await textOf(panelOf(page)), /2 of \d+/);
  await page.getByRole("slider").press("End");
  assert.match(await textOf(panelOf(page)), /Testsolution.*proves 3 of 3 positives and 0 of 3/s);
});

test("the keyboard reaches Learn past the editors, and moves between tabs", async (t) => {
  const page = await openPlayground(t);
  await editorOf(page, "bk.pl").focus();
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal((await outcomeIn(page)).status, "optimal");
  await page.getByRole("tab", { name: "Examples" }).press("ArrowRight");
  assert.equal(await textOf(page.getByRole("tab", { selected: true })), "Calls");
});

for (const [colorScheme, width] of [["light", 1280], ["dark", 375]] as const) {
  test(`axe finds no violation in ${colorScheme} at ${width} pixels, and nothing overflows`, async (t) => {
    const [site, page] = await Promise.all([serveSite(t), newPage(t, { colorScheme, viewport: { width, height: 800 } })]);
    await page.goto(site.url);
    await assertAccessible(page);
    await chooseExample(page, "09-invention");
    await append(page, "bk.pl", "\nbroken(.");
    await buttonIn(page, "Settings").click();
    await learnIn(page);
    await page.locator(".example summary").first().click();
    await page.locator(".proof").waitFor();
    await assertAccessible(page);
    await showTab(page, "Calls");
    await assertAccessible(page);
    await showTab(page, "Query");
    await submit(page, "Query", "unknown");
    await page.locator(".console .failure").waitFor();
    await assertAccessible(page);
    await showTab(page, "How it learned");
    await buttonIn(page, "Trace this task").click();
    await page.getByText(/^Optimal, after/).waitFor();
    await assertAccessible(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    for (const dialog of ["Open", "Drafts", "Share"]) {
      await buttonIn(page, dialog).click();
      await page.getByRole("dialog").waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("a huge paste stays out of the editor, is learned from, and can be undone", async (t) => {
  const page = await openPlayground(t, { "bk.pl": "", "exs.pl": "pos(f(last)).", "bias.pl": "head_pred(f,1). body_pred(p,1)." });
  await editorOf(page, "bk.pl").evaluate((editor) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", `${"% a line of comment\n".repeat(500_000)}p(last).`);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await page.getByText("At 10.0 MB this is too big to edit here").waitFor();
  await page.getByText("too big for the browser's storage").waitFor();
  assert.equal((await learnIn(page)).program, "f(A) :- p(A).\n");
  await buttonIn(page, "Undo the paste").click();
  assert.equal(await textOf(editorOf(page, "bk.pl")), "");
});

test("learn() from poppi.js proves an invention optimal, and the page's thread runs no WebAssembly", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  site.overrides.set("blank.html", "<!doctype html><title>Blank</title>");
  await page.goto(`${site.url}blank.html`);
  const results = await page.evaluate(
    async ({ module, files }) => {
      // Only what cannot block the page is left to it.
      Object.assign(WebAssembly, { Module: undefined, Instance: undefined, instantiate: undefined, instantiateStreaming: undefined });
      const { learn } = (await import(module)) as typeof import("../poppi.js");
      const task = { bk: files["bk.pl"] ?? "", exs: files["exs.pl"] ?? "", bias: files["bias.pl"] ?? "" };
      const overlapping = await Promise.all([learn(task), learn(task, { maxClauses: 1 })]);
      return overlapping.map(({ status, size }) => `${status} ${size}`);
    },
    { module: `${site.url}poppi.js`, files: invention },
  );
  assert.deepEqual(results, ["optimal 7", "exhausted 3"]);
});
