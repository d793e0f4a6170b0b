// A stranger's task is only data.
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { buttonIn, learnIn, linkTo, newPage, serveSite, showTab, textOf } from "./support/browser.js";
import { start } from "./support/commands.js";
import { folderWith, readText } from "./support/tasks.js";

const markup = "<img class=injected src=x>";
const taskWith = (text: string): Record<string, string> => ({
  "bk.pl": `:- write('${text}').\n:- '${text}'.\n'${text}'('${text}').`,
  "exs.pl": `pos(f('${text}')).`,
  "bias.pl": `head_pred(f,1). body_pred("${text}",1).`,
});

async function assertShownAsText(page: Page, selectors: string[]): Promise<void> {
  for (const selector of selectors) await page.locator(selector, { hasText: "<img class=injected" }).first().waitFor({ state: "attached" });
  assert.equal(await page.locator(".injected").count(), 0);
}

test("HTML in titles, file names, atoms, output and diagnostics is text in the playground", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  await page.goto(site.url + (await linkTo({ ...taskWith(markup), [`${markup}.pl`]: "" }, {}, markup)));
  await assertShownAsText(page, ["option", ".file h2"]);
  assert.equal((await learnIn(page)).status, "optimal");
  await page.locator(".example summary").click();
  await showTab(page, "Query");
  await page.getByRole("textbox", { name: "Query" }).fill("f(X), write(X), throw(X)");
  await page.keyboard.press("Enter");
  await showTab(page, "How it learned");
  await buttonIn(page, "Trace this task").click();
  await buttonIn(page, "Drafts").click();
  const places = ["[data-testid=program]", ".diagnostic.info", ".diagnostic.warning", ".proof", ".graph text", ".console .failure", ".stage", ".drafts"];
  await assertShownAsText(page, places);
});

test("and in the element, which refuses a script as its playground", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  for (const [name, text] of Object.entries(taskWith(markup))) site.overrides.set(`task/${name}`, text);
  site.overrides.set("host.html", '<script type="module" src="embed.js"></script><poppi-task src="task" playground="javascript:1"></poppi-task>');
  await page.goto(`${site.url}host.html`);
  await learnIn(page);
  await assertShownAsText(page, ["[data-testid=program]", ".diagnostic"]);
  assert.equal(await page.getByRole("link").count(), 0);
});

test("the package's command prints no terminal escape", async () => {
  const folder = folderWith(taskWith("\x1b[2J\u009b\u202e"));
  for (const options of [[], ["--json"]]) {
    const { code, stdout, stderr } = await start(process.execPath, ["dist/cli.js", ...options, folder]).finished;
    assert.equal(code, 0, stderr);
    assert.match(stdout, /\[2J/);
    assert.doesNotMatch(stdout + stderr, /[^\n\x20-\x7e]/);
  }
});

test("every page sets a strict Content-Security-Policy", () => {
  for (const name of ["index.html", "tutorial.html", "poppi-offline.html"]) {
    const [, policy = ""] = /http-equiv="Content-Security-Policy" content="([^"]*)"/.exec(readText(`dist/${name}`)) ?? [];
    assert.match(policy, /^default-src 'none';/);
    assert.doesNotMatch(policy, /'unsafe-|\*|https?:/);
  }
});

test("the policy holds: an inline script does not run", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t, {}, /inline script/)]);
  site.overrides.set("index.html", readText("dist/index.html").replace("</body>", "<script>document.title = 'ran'</script></body>"));
  await page.goto(`${site.url}index.html`);
  assert.equal(await textOf(page.locator("title")), "Poppi playground");
});
