// A Chromium, and a server that has dist/ under a sub-path.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, resolve } from "node:path";
import { after, type TestContext } from "node:test";
import { AxeBuilder } from "@axe-core/playwright";
import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from "playwright-core";
import { listen, sendFile, typeOf } from "../../build/static-server.js";
import { encodeLink } from "../../task/link.js";
import type { TaskSettings } from "../../task/document.js";
import type { Files } from "./tasks.js";

/** How long to wait for a condition. It is long, so that a busy machine fails no test. */
const patience = Number(process.env.POPPI_PATIENCE ?? 120) * 1000;
const subPath = "/some/folder/";

export interface Site {
  /** The address of the folder, ending in a slash. */
  url: string;
  /** The folder on disk that it serves. */
  root: string;
  /** Answers for names in the folder, in place of its files. */
  overrides: Map<string, string | ((response: ServerResponse) => void)>;
  requests: string[];
  close(): void;
}

export async function serveSite(t: TestContext, root = "dist"): Promise<Site> {
  const server = (await listen(0, (path: string, response: ServerResponse) => {
    const name = path.slice(subPath.length);
    const override = site.overrides.get(name);
    site.requests.push(name);
    if (!path.startsWith(subPath)) response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    else if (typeof override === "function") override(response);
    else if (override !== undefined) response.writeHead(200, { "Content-Type": typeOf(name) }).end(override);
    else void sendFile(response, site.root, name);
  })) as import("node:http").Server;
  const site: Site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}`,
    root,
    overrides: new Map(),
    requests: [],
    close: () => server.close().closeAllConnections(),
  };
  t.after(() => site.close());
  return site;
}

function findChromium(): string {
  const name = process.env.CHROMIUM ?? "chromium";
  const found = (process.env.PATH ?? "").split(delimiter).map((folder) => resolve(folder, name)).find(existsSync);
  assert.ok(found, "these tests need Chromium: install the Debian package chromium, or set CHROMIUM");
  return found;
}

/** Without these, Chromium calls home as it starts. */
const quietFlags = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

/** A page in a new profile. The test fails if any of its pages throws, breaks its policy or asks another host, unless `expected`. */
export async function newPage(t: TestContext, options: BrowserContextOptions = {}, expected?: RegExp): Promise<Page> {
  browser ??= chromium.launch({ executablePath: findChromium(), args: quietFlags });
  const context = await (await browser).newContext({ serviceWorkers: "block", viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(patience);
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  context.on("request", (request) => {
    if (!/^(blob:|data:|file:|http:\/\/(127\.0\.0\.1|localhost):)/.test(request.url())) faults.push(`asked for ${request.url()}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults.filter((fault) => !expected?.test(fault)), []);
  });
  return context.newPage();
}

export async function linkTo(files: Files, settings: TaskSettings = {}, title = "Linked"): Promise<string> {
  return (await encodeLink({ title, files, settings })) ?? assert.fail("the task is too big for a link");
}

/** Opens the playground, on a task if one is given. */
export async function openPlayground(t: TestContext, files?: Files, settings?: TaskSettings): Promise<Page> {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  await page.goto(site.url + (files ? await linkTo(files, settings) : ""));
  if (files) await page.getByRole("option", { name: "Linked" }).waitFor({ state: "attached" });
  return page;
}

type Scope = Page | Locator;

export const buttonIn = (scope: Scope, name: string | RegExp): Locator => scope.getByRole("button", { name, exact: true });
export const editorOf = (scope: Scope, file: string): Locator => scope.getByRole("textbox", { name: file });
export const textOf = async (locator: Locator): Promise<string> => (await locator.textContent()) ?? "";
export const showTab = (scope: Scope, name: string): Promise<void> => scope.getByRole("tab", { name }).click();
export const chooseExample = (page: Page, folder: string): Promise<unknown> => page.getByLabel("Example", { exact: true }).selectOption(folder);

/** Waits for the run to end, and returns its status and program. */
export async function outcomeIn(scope: Scope): Promise<{ status: string; program: string }> {
  const status = await scope.locator(".status[data-status]:not([data-status=running], [data-status=idle])").getAttribute("data-status");
  return { status: status ?? "", program: await textOf(scope.getByTestId("program")) };
}

export async function learnIn(scope: Scope): Promise<{ status: string; program: string }> {
  await buttonIn(scope, /^Learn/).click();
  return outcomeIn(scope);
}

export async function append(page: Page, file: string, text: string, scope: Scope = page): Promise<void> {
  await editorOf(scope, file).focus();
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText(text);
}

export async function downloadFrom(page: Page, button: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), buttonIn(page, button).click()]);
  return readFileSync(await download.path());
}

export async function assertAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 150)).join(" | ")}`), []);
}
