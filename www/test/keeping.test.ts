// How tasks come into the playground, stay there and leave it: files, zips, links and drafts.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { append, buttonIn, chooseExample, downloadFrom, editorOf, learnIn, linkTo, newPage } from "./support/browser.js";
import { openPlayground, serveSite, textOf } from "./support/browser.js";
import { run } from "./support/commands.js";
import { firstRule, folderWith, grandparentRule, invention } from "./support/tasks.js";

const waitForText = (page: Page, text: string, file = "bk.pl"): Promise<void> => editorOf(page, file).getByText(text).waitFor();

/** Drops files or folders from the disk, as the system would. */
async function drop(page: Page, files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 300, y: 230, data: { items: [], files, dragOperationsMask: 1 } });
  }
}

function waitUntilStored(page: Page, text: string): Promise<unknown> {
  return page.waitForFunction((wanted) => JSON.stringify(localStorage).includes(wanted), text);
}

test("a dropped folder opens in any encoding, and a single file replaces its namesake", async (t) => {
  const page = await openPlayground(t);
  const folder = folderWith({
    "cafés/bk.pl": Buffer.from("\uFEFF:- consult(more).\r\nopen(zoë). open(X) :- also(X).", "utf16le"),
    "cafés/more.pl": "also(two).",
    "cafés/exs.pl": Buffer.from("pos(f(zoë)). pos(f(two)).", "latin1"),
    "cafés/bias.pl": "head_pred(f,1). body_pred(open,1).",
    "exs.pl": "pos(f(shut)).",
  });
  await drop(page, [join(folder, "cafés")]);
  await waitForText(page, "zoë", "exs.pl");
  assert.deepEqual(await learnIn(page), { status: "optimal", program: "f(A) :- open(A).\n" });
  await drop(page, [join(folder, "exs.pl")]);
  await waitForText(page, "shut", "exs.pl");
  await waitForText(page, "zoë");
  await drop(page, [folderWith({ "notes.txt": "" })]);
  await page.getByText("Those files cannot be opened: there is no bk.pl").waitFor();
});

test("the zip is a task folder, which the command learns and the playground opens", async (t) => {
  const page = await openPlayground(t, invention);
  const zip = await downloadFrom(page, "Download the task as a zip");
  const entries = unzipSync(zip);
  assert.deepEqual(Object.keys(entries), ["linked/bk.pl", "linked/exs.pl", "linked/bias.pl"]);
  assert.match(await run("bin/poppi", [join(folderWith(entries), "linked")]), /inv1/);

  await chooseExample(page, "01-first-rule");
  await buttonIn(page, "Open").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), buttonIn(page, "Choose files or a zip").click()]);
  await chooser.setFiles({ name: "task.zip", mimeType: "application/zip", buffer: zip });
  await waitForText(page, "enable_pi", "bias.pl");
});

test("a link holds the task and its settings in its fragment, and starts nothing", async (t) => {
  const [site, sender, receiver] = await Promise.all([serveSite(t), newPage(t), newPage(t)]);
  await sender.goto(site.url);
  await chooseExample(sender, "13-noise");
  await append(sender, "bk.pl", "\n% private ☃");
  await buttonIn(sender, "Share").click();
  const link = await sender.getByLabel("Link to this task").inputValue();
  assert.ok(link.startsWith(`${site.url}#task=1.`));

  await receiver.clock.install();
  await receiver.goto(link);
  await waitForText(receiver, "private ☃");
  await receiver.clock.runFor(5000);
  assert.deepEqual([await receiver.locator(".status").getAttribute("data-status"), receiver.workers()], ["idle", []]);
  assert.equal((await learnIn(receiver)).status, "optimal");
  assert.ok(site.requests.every((name) => /^[\w.-]*$/.test(name)));

  await receiver.goto(link.slice(0, -20));
  await receiver.getByText("This link cannot be opened: it is damaged").waitFor();
  await waitForText(receiver, "private ☃");
});

test("a task that is too big for a link says so", async (t) => {
  const page = await openPlayground(t);
  const incompressible = randomBytes(60_000).toString("base64").replace(/.{1,70}/g, "% $&\n");
  await drop(page, [folderWith({ "bk.pl": `% big\n${incompressible}` })]);
  await waitForText(page, "% big");
  await buttonIn(page, "Share").click();
  await page.getByText("This task is too big for a link").waitFor();
});

test("an edit survives a reload, and opening an example, a link or a file leaves a way back", async (t) => {
  const page = await openPlayground(t);
  await append(page, "bk.pl", "\n% my edit");
  await page.reload();
  await waitForText(page, "my edit");
  const link = await linkTo(invention);
  const openings = [
    () => chooseExample(page, "09-invention"),
    () => page.evaluate((fragment) => (location.hash = fragment), link),
    () => drop(page, [folderWith(invention)]),
  ];
  for (const open of openings) {
    await open();
    await waitForText(page, "enable_pi", "bias.pl");
    await buttonIn(page, "Go back to it").click();
    await waitForText(page, "my edit");
  }

  await chooseExample(page, "01-first-rule");
  assert.doesNotMatch(await textOf(editorOf(page, "bk.pl")), /my edit/);
  await buttonIn(page, "Drafts").click();
  const row = page.getByRole("listitem").filter({ hasText: "A first rule" });
  for (const name of ["Delete", "Undo", "A first rule"]) await buttonIn(row, name).click();
  await page.reload();
  await waitForText(page, "my edit");
});

test("two tabs do not overwrite each other", async (t) => {
  const first = await openPlayground(t);
  await append(first, "bk.pl", "\n% shared");
  await waitUntilStored(first, "shared");
  const second = await first.context().newPage();
  await second.goto(first.url());
  await waitForText(second, "shared");
  // A tab that a page opens starts with a copy of its session, as a duplicated tab does.
  const [duplicate] = await Promise.all([first.waitForEvent("popup"), first.evaluate(() => void open(location.href))]);
  const tabs = Object.entries({ duplicate, second, first });
  for (const [name, tab] of tabs) {
    await append(tab, "bk.pl", ` by ${name}`);
    await waitUntilStored(first, `shared by ${name}`);
  }
  for (const [name, tab] of tabs) {
    await tab.reload();
    await waitForText(tab, `% shared by ${name}`);
  }
});

test("full storage is reported, until there is room again", async (t) => {
  const page = await openPlayground(t);
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await append(page, "bk.pl", "\n% edit");
  await page.getByText("The browser's storage is full").waitFor();
  await page.evaluate(() => localStorage.clear());
  await append(page, "bk.pl", " again");
  await page.getByText("The browser's storage is full").waitFor({ state: "detached" });
});

test("blocked storage is reported, and the playground still learns", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  await page.addInitScript(() => {
    const get = (): never => {
      throw new DOMException("denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await page.goto(site.url + (await linkTo(firstRule)));
  await page.getByText("The browser's storage is blocked").waitFor();
  assert.match((await learnIn(page)).program, grandparentRule);
});
