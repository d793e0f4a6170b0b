// <poppi-task> in other people's pages. The page and Poppi have different origins throughout.
import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { Locator, Page } from "playwright-core";
import { append, assertAccessible, buttonIn, editorOf, learnIn, newPage, outcomeIn, serveSite, showTab, textOf } from "./support/browser.js";
import type { Site } from "./support/browser.js";
import { endless, grandparentRule, wasmName } from "./support/tasks.js";

const inline = `<poppi-task>
  <pre data-file="bk.pl">
    small(1). small(2).
    less(X, Y) :- X &lt; Y.
  </pre>
  <pre>% exs.pl
pos(f(1)). neg(f(3)).</pre>
  <pre data-file="bias.pl">head_pred(f,1). body_pred(small,1).</pre>
</poppi-task>`;

/** The host serves examples/, so a folder of it is a src. */
async function hostPage(t: TestContext, body: string, javaScriptEnabled = true): Promise<{ page: Page; poppi: Site; host: Site }> {
  const [poppi, host, page] = await Promise.all([serveSite(t), serveSite(t, "examples"), newPage(t, { javaScriptEnabled })]);
  const head = `<title>Host</title><script type="module" src="${poppi.url}embed.js"></script>`;
  host.overrides.set("page.html", `<!doctype html><html lang="en">${head}<main><h1>Host</h1>${body}</main></html>`);
  await page.goto(`${host.url}page.html`);
  return { page, poppi, host };
}

const styleOf = (element: Locator, property: string): Promise<string> =>
  element.evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);

test("elements learn from a folder or their children, and share one module that is loaded on first use", async (t) => {
  const { page, poppi } = await hostPage(t, `<poppi-task src="01-first-rule/"></poppi-task>${inline}`);
  const [fromFolder, fromChildren] = [page.locator("poppi-task").first(), page.locator("poppi-task").last()];
  for (const element of [fromFolder, fromChildren]) await buttonIn(element, "Learn").waitFor();
  assert.deepEqual(poppi.requests, ["embed.js"]);
  assert.match((await learnIn(fromFolder)).program, grandparentRule);
  assert.equal((await learnIn(fromChildren)).program, "f(A) :- small(A).\n");
  assert.deepEqual(poppi.requests, ["embed.js", wasmName]);
  assert.match(await textOf(editorOf(fromChildren, "bk.pl")), /^small.*X < Y\.$/);
  await assertAccessible(page);
});

test("an inline task is readable without JavaScript", async (t) => {
  const { page } = await hostPage(t, inline, false);
  assert.ok(await page.getByText("less(X, Y) :- X < Y.").isVisible());
});

test("an element can be edited, reset, and opened in the playground", async (t) => {
  const { page } = await hostPage(t, inline);
  const link = page.getByRole("link", { name: "Open in the playground" });
  const before = await link.getAttribute("href");
  await showTab(page, "Bias");
  await append(page, "bias.pl", "\noops(");
  await page.keyboard.press("Control+Enter");
  assert.equal((await outcomeIn(page)).status, "invalid");
  await showTab(page, "Background");
  await buttonIn(page, /bias\.pl:2:/).click();
  await editorOf(page, "bias.pl").waitFor();

  await link.and(page.locator(`:not([href="${before}"])`)).waitFor();
  const [playground] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  await editorOf(playground, "bias.pl").getByText("oops").waitFor();
  await buttonIn(page, "Reset").click();
  assert.equal((await learnIn(page)).status, "optimal");
});

test("its attributes", async (t) => {
  const blocks = Object.entries(endless).map(([name, text]) => `<pre data-file="${name}">${text}</pre>`);
  const cases: [attributes: string, status: string, shows: RegExp, children?: string][] = [
    ['src="13-noise" noisy strategy="paper"', "optimal", /14 of 15 right/],
    ['src="07-recursion" files="test.pl" open="test.pl"', "optimal", /Held out4 of 4/],
    ['src="01-first-rule" max-vars="2"', "exhausted", /max_vars/],
    ['src="01-first-rule" max-body="1"', "exhausted", /max_body/],
    ['src="09-invention" max-clauses="1" name="Mine" playground="/elsewhere/"', "exhausted", /max_clauses/],
    ['timeout="0.2"', "partial", /Stopped/, blocks.join("")],
  ];
  const { page } = await hostPage(t, cases.map(([attributes, , , children = ""]) => `<poppi-task ${attributes}>${children}</poppi-task>`).join(""));
  const elements = page.locator("poppi-task");
  for (const [index, [attributes, status, shows]] of cases.entries()) {
    assert.equal((await learnIn(elements.nth(index))).status, status, attributes);
    assert.match(await textOf(elements.nth(index).locator(".result")), shows);
  }
  await editorOf(elements.nth(1), "test.pl").waitFor();
  assert.match((await elements.nth(4).getByRole("link").getAttribute("href")) ?? "", /\/elsewhere\/#task=1\./);
});

test("a missing folder is reported, and a new src is loaded", async (t) => {
  const { page } = await hostPage(t, '<poppi-task src="missing/"></poppi-task>');
  await page.getByRole("alert").getByText(/missing\/\w+\.pl answered 404/).waitFor();
  await page.locator("poppi-task").evaluate((element) => element.setAttribute("src", "01-first-rule"));
  assert.equal((await learnIn(page)).status, "optimal");
});

test("styles cross in neither direction, and the theme follows the page's", async (t) => {
  const style = "<style>main { text-transform: uppercase } button { width: 900px } .night { color: #eee; background: #111 }</style>";
  const { page } = await hostPage(t, `${style}<p class="hint">Text</p>${inline}`);
  const learn = buttonIn(page.locator("poppi-task"), "Learn");
  assert.equal(await styleOf(page.locator("poppi-task .cm-line").first(), "text-transform"), "none");
  assert.notEqual(await styleOf(learn, "width"), "900px");
  assert.equal(await styleOf(page.getByText("Text"), "font-size"), "16px");
  assert.equal(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length), 1);

  assert.equal(await styleOf(learn, "color-scheme"), "light");
  await page.evaluate(() => document.body.classList.add("night"));
  await page.locator(".poppi.dark").waitFor();
  assert.equal(await styleOf(learn, "color-scheme"), "dark");
  await assertAccessible(page);
  await page.locator("poppi-task").evaluate((element) => element.setAttribute("theme", "light"));
  assert.equal(await styleOf(learn, "color-scheme"), "light");
});
