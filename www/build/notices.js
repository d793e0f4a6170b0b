// The licences of everything that dist/ bundles.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { bundledPackages, goRoot } from "./bundle.js";
import { readText } from "./files.js";
import { wasmEnvironment } from "./wasm/compile.js";

function notice(title, folder) {
  const file = readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));
  if (!file) throw new Error(`${title} has no licence file in ${folder}`);
  return `${title}\n${"=".repeat(title.length)}\n\n${readText(join(folder, file)).trim()}\n`;
}

/** Call it after bundling. */
export function buildNotices() {
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const listed = execFileSync("go", ["list", "-deps", "-f", format, "./wasm"], { env: wasmEnvironment, encoding: "utf8" });
  const modules = [...new Set(listed.trim().split("\n"))].sort().map((line) => notice(...line.split("\t")));
  const packages = [...bundledPackages].sort().map((folder) => {
    const { name, version } = JSON.parse(readText(join(folder, "package.json")));
    return notice(`${name} ${version}`, folder);
  });
  const go = notice("Go: its runtime, standard library and wasm_exec.js", goRoot);
  return ["Poppi bundles the following software, under these licences.\n", go, ...modules, ...packages].join("\n\n");
}
