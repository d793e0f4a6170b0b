// Bundles TypeScript with esbuild, and supplies the modules that www/modules.d.ts declares.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { readText } from "./files.js";
import { readGallery } from "./gallery.js";

export const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();

/** The folders of the npm packages that have gone into a bundle, for the notices. */
export const bundledPackages = new Set();

let workerSource;
const asModule = (value) => `export default ${JSON.stringify(value)}`;

const generatedModules = {
  "poppi:usage": () => asModule(/const usage = `([^`]*)`/.exec(readText("core/cmd/poppi/arguments.go"))[1]),
  "poppi:gallery": () => asModule(readGallery()),
  "poppi:go-runtime": () => readText(join(goRoot, "lib/wasm/wasm_exec.js")),
  "poppi:worker": async () => asModule(await (workerSource ??= bundle("www/worker/main.ts", { format: "iife" }))),
};

export const generated = {
  name: "generated",
  setup(plugin) {
    plugin.onResolve({ filter: /^poppi:/ }, ({ path }) => ({ path, namespace: "generated" }));
    plugin.onLoad({ filter: /./, namespace: "generated" }, async ({ path }) => ({
      contents: await generatedModules[path](),
    }));
  },
};

/** Returns the text of one bundle. */
export async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    legalComments: "none",
    loader: { ".css": "text" },
    plugins: [generated],
    metafile: true,
    write: false,
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
  return outputFiles[0].text;
}

/** Joins style sheets, named from www/, into one. */
export async function bundleStyles(names) {
  const css = names.map((name) => readText(`www/${name}`)).join("\n");
  return (await transform(css, { loader: "css", minify: true })).code;
}
