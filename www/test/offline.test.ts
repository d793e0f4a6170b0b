// The site without its server, and the playground in one file.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { append, assertAccessible, buttonIn, editorOf, learnIn, newPage, serveSite, type Site } from "./support/browser.js";
import { folderWith, grandparentRule, readText } from "./support/tasks.js";

async function visitOnce(t: TestContext): Promise<[Site, Page]> {
  const [site, page] = await Promise.all([serveSite(t), newPage(t, { serviceWorkers: "allow" })]);
  await page.goto(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return [site, page];
}

/** A release in which the page and its style sheet differ, as the build would write it. */
function nextRelease(): Record<"index.html" | "site-next.css" | "service-worker.js", string> {
  const integrity = (text: string): string => createHash("sha256").update(text).digest("base64");
  const page = readText("dist/index.html");
  const [styleName = ""] = /site-\w+\.css/.exec(page) ?? [];
  const style = readText(`dist/${styleName}`);
  const [newPage, newStyle] = [page.replace(styleName, "site-next.css").replace("Poppi playground", "Next"), `${style}body{order:2}`];
  const worker = readText("dist/service-worker.js")
    .replace(/id: "\w+"/, 'id: "next"')
    .replace(styleName, "site-next.css")
    .replace(integrity(page), integrity(newPage))
    .replace(integrity(style), integrity(newStyle));
  return { "index.html": newPage, "site-next.css": newStyle, "service-worker.js": worker };
}

/** Looks for a new release, and returns how its installation ended. */
function update(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    while (worker && !["activated", "redundant"].includes(worker.state)) await new Promise((resolve) => (worker.onstatechange = resolve));
    return worker?.state ?? "over";
  });
}

const releaseOf = (page: Page): Promise<string[]> => page.evaluate(() => [document.title, getComputedStyle(document.body).order]);

test("after one visit the playground and the tutorial learn with the server gone", async (t) => {
  const [site, page] = await visitOnce(t);
  site.close();
  await page.reload();
  assert.match((await learnIn(page)).program, grandparentRule);
  await page.getByRole("link", { name: "Tutorial" }).click();
  assert.equal((await learnIn(page.locator("poppi-task").first())).status, "optimal");
});

test("a new release replaces the old one whole, or not at all", async (t) => {
  const [site, page] = await visitOnce(t);
  const release = nextRelease();
  for (const [name, text] of Object.entries(release)) site.overrides.set(name, text);
  site.overrides.set("site-next.css", "body{order:1} /* half uploaded */");
  await update(page);
  await page.reload();
  assert.deepEqual(await releaseOf(page), ["Poppi playground", "0"]);

  site.overrides.set("site-next.css", release["site-next.css"]);
  await update(page);
  await page.getByText("A new release of Poppi is ready").waitFor();
  site.close();
  await Promise.all([page.waitForEvent("load"), buttonIn(page, "Reload to use it").click()]);
  assert.deepEqual(await releaseOf(page), ["Next", "2"]);
  assert.equal((await learnIn(page)).status, "optimal");
});

test("poppi-offline.html, alone on a disk, learns and keeps a draft, and makes no request", async (t) => {
  const folder = folderWith({ "poppi.html": readFileSync("dist/poppi-offline.html") });
  const address = pathToFileURL(join(folder, "poppi.html")).href;
  const page = await newPage(t, { offline: true });
  const requests = new Set<string>();
  page.context().on("request", (request) => /^(blob|data):/.test(request.url()) || requests.add(request.url()));
  await page.goto(address);
  assert.match((await learnIn(page)).program, grandparentRule);
  await assertAccessible(page);
  await append(page, "bk.pl", "\n% kept");
  await page.waitForFunction(() => localStorage.length > 0);
  await page.reload();
  await editorOf(page, "bk.pl").getByText("kept").waitFor();
  assert.deepEqual([...requests], [address]);
});
