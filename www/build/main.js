// Writes dist/: the static site, which is also the npm package.
import { readdirSync, rmSync } from "node:fs";
import { bundle, bundleStyles } from "./bundle.js";
import { sha256, writeWhole } from "./files.js";
import { buildNotices } from "./notices.js";
import { playgroundPage, singleFilePage, tutorialPage } from "./pages.js";
import { buildTypes } from "./types.js";
import { buildWasm } from "./wasm/compile.js";

/** By name. A file comes after those that it names, and is written in that order. */
const files = new Map();
const shortHash = (data) => sha256(data).toString("hex").slice(0, 10);

/** Adds a file under a name that changes with its contents. */
function addHashed(name, data) {
  const hashed = name.replace(".", `-${shortHash(data)}.`);
  files.set(hashed, data);
  return hashed;
}

const wasm = buildWasm();
const define = { WASM_FILE: JSON.stringify(`./${addHashed("poppi.wasm", wasm)}`) };
files.set("poppi.js", await bundle("www/poppi.ts", { define, minify: false }));
files.set("embed.js", await bundle("www/embed.ts", { define }));

const css = await bundleStyles(["ui/controls.css", "ui/syntax.css", "site/page.css", "playground/playground.css"]);
const style = addHashed("site.css", css);
const pageScript = async (name, entry) => addHashed(name, await bundle(entry, { define }));
files.set("index.html", playgroundPage({ style, script: await pageScript("playground.js", "www/site/index.ts") }));
files.set("tutorial.html", tutorialPage({ style, script: await pageScript("tutorial.js", "www/site/tutorial.ts") }));
const notices = buildNotices();
files.set("NOTICES.txt", notices);

// The files so far are the ones that work offline.
const integrity = Object.fromEntries([...files].map(([name, data]) => [name, `sha256-${sha256(data).toString("base64")}`]));
const RELEASE = JSON.stringify({ id: shortHash(JSON.stringify(integrity)), files: integrity });
files.set("service-worker.js", await bundle("www/site/service-worker.ts", { define: { RELEASE }, format: "iife", minify: false }));

const script = await bundle("www/site/single-file.ts");
files.set("poppi-offline.html", singleFilePage({ script, style: css, wasm, notices }));
const banner = { js: "#!/usr/bin/env node" };
files.set("cli.js", await bundle("www/cli/main.ts", { define, banner, platform: "node", minify: false }));
for (const [name, text] of buildTypes()) files.set(name, text);

for (const [name, data] of files) writeWhole(`dist/${name}`, data, name === "cli.js" ? 0o755 : 0o644);
for (const name of readdirSync("dist")) {
  if (!files.has(name) && !name.endsWith(".tmp")) rmSync(`dist/${name}`, { recursive: true, force: true });
}
