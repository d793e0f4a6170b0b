// The manual's links lead somewhere, and its snippets work. docs/contributing.md has the conventions.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { marked, type Token } from "marked";
import { assertAccessible, learnIn, newPage, serveSite, textOf } from "./support/browser.js";
import { run, runNode, start } from "./support/commands.js";
import { firstRule, folderWith, readText } from "./support/tasks.js";

const allPages = ["README.md", ...readdirSync("docs").filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];
const webPages = ["README.md", ...["javascript", "embedding", "playground", "security", "contributing"].map((name) => `docs/${name}.md`)];

function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  void marked.walkTokens(marked.lexer(readText(page)), (token) => void tokens.push(token));
  return tokens;
}

const blocksOf = (language: string): string[] =>
  webPages.flatMap(tokensOf).flatMap((token) => (token.type === "code" && token.lang === language ? [String(token.text)] : []));

const anchorsOf = (page: string): string[] =>
  tokensOf(page).flatMap((token) => (token.type === "heading" ? [String(token.text).toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")] : []));

/** A folder that looks like the checkout, and has the package installed. */
function scratchProject(): string {
  const folder = folderWith();
  for (const name of ["bin", "dist", "examples"]) symlinkSync(resolve(name), join(folder, name));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/poppi"));
  return folder;
}

test("every link leads to a file, and to a heading in it", () => {
  const broken = allPages.flatMap((page) =>
    tokensOf(page).flatMap((token) => {
      const href = token.type === "link" || token.type === "image" ? String(token.href) : undefined;
      if (href === undefined || /^https?:/.test(href)) return [];
      const [path = "", anchor] = href.split("#");
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor)) ? [] : [`${page}: ${href}`];
    }),
  );
  assert.deepEqual(broken, []);
});

test("console sessions print what they show", async () => {
  const untimed = (text: string): string => text.replace(/\d+ tested in [\d.]+ s/g, "").trim();
  const folder = scratchProject();
  for (const step of blocksOf("console").flatMap((block) => block.split(/^\$ /m).slice(1))) {
    const [command = "", ...shown] = step.split("\n");
    const { stdout } = await start("sh", ["-c", `exec 2>&1; ${command}`], folder).finished;
    assert.equal(untimed(stdout), untimed(shown.join("\n")), command);
  }
});

test("shell commands succeed, and make has the targets", async () => {
  const folder = scratchProject();
  for (const line of blocksOf("sh").flatMap((block) => block.split("\n"))) {
    if (line.startsWith("make ")) await run("sh", ["-c", line.replace("make", "make --dry-run")]);
    else if (!/^(git|cd|npm) /.test(line)) await run("sh", ["-c", line], folder);
  }
});

test("files that are shown are those of examples/", () => {
  for (const block of blocksOf("prolog")) {
    const [, path, text] = /^% (examples\/\S+)\n(.*)/s.exec(block) ?? [];
    if (path) assert.equal(text, readText(path).trimEnd());
  }
});

test("JavaScript prints what it says", async () => {
  const folder = scratchProject();
  // The package's test builds the element's import with Vite.
  for (const block of blocksOf("js").filter((text) => !text.includes("poppi/embed"))) {
    writeFileSync(join(folder, "snippet.mjs"), block);
    const printed = await runNode(["snippet.mjs"], folder);
    for (const [, promised = ""] of block.matchAll(/\/\/ => (.*)/g)) assert.ok(printed.includes(promised), `${block}\nprinted ${printed}`);
  }
});

test("each recipe for embedding learns, under the documented policy", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  const policy = blocksOf("text").flatMap((block) => /^Content-Security-Policy: (.*)/.exec(block)?.[1] ?? []);
  assert.equal(policy.length, 1);
  for (const [name, text] of Object.entries(firstRule)) site.overrides.set(`task/${name}`, text);
  for (const recipe of [...blocksOf("html"), ...blocksOf("markdown").map((block) => marked.parse(block, { async: false }))]) {
    const headers = { "Content-Type": "text/html", "Content-Security-Policy": policy };
    const body = recipe.replace(/src="[^"]*embed\.js"/, 'src="embed.js"');
    site.overrides.set("page.html", (response) => response.writeHead(200, headers).end(body));
    await page.goto(`${site.url}page.html`);
    assert.equal((await learnIn(page)).status, "optimal", recipe);
  }
});

test("each task of the tutorial has the answer that its text gives", async (t) => {
  const [site, page] = await Promise.all([serveSite(t), newPage(t)]);
  await page.goto(`${site.url}tutorial.html`);
  const sizes = [...readText("docs/tutorial.md").matchAll(/The answer has (\d+) literals/g)].map(([, size]) => size);
  const elements = await page.locator("poppi-task").all();
  assert.equal(elements.length, sizes.length);
  for (const [index, element] of elements.entries()) {
    assert.equal((await learnIn(element)).status, "optimal");
    assert.match(await textOf(element.locator(".result")), new RegExp(`Program of ${sizes[index]} literals`));
  }
  await assertAccessible(page);
});
