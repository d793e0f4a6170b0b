// Compiles the tests of www/test and runs them with Node's test runner. Arguments choose files by name.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { generated } from "./bundle.js";

const words = process.argv.slice(2);
const names = readdirSync("www/test").filter(
  (name) => name.endsWith(".test.ts") && (words.length === 0 || words.some((word) => name.includes(word))),
);
if (names.length === 0) throw new Error(`no test file is named like ${words.join(" or ")}`);

await build({
  entryPoints: names.map((name) => `www/test/${name}`),
  outdir: "build/test",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  sourcemap: "inline",
  plugins: [generated],
});

const compiled = names.map((name) => `build/test/${name.replace(/\.ts$/, ".js")}`);
const flags = ["--enable-source-maps", "--test", "--test-reporter=spec", "--test-concurrency=2"];
process.exitCode = spawnSync(process.execPath, [...flags, ...compiled], { stdio: "inherit" }).status ?? 1;
