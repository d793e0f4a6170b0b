import { browserPlatform } from "./browser.js";
import { nodePlatform } from "./node.js";
import { Pool } from "./pool.js";

/** The build sets this to a name that holds the module's hash, so that a script never meets another release's module. */
declare const WASM_FILE: string;

/** A pool that loads the module from beside the running script. Nothing is loaded until its first request. */
export function createPool(): Pool {
  // Bundlers recognise this exact form, and copy the file.
  const url = new URL(WASM_FILE, import.meta.url);
  if (url.protocol === "file:" && typeof process !== "undefined") return new Pool(nodePlatform(url));

  // Vite's development server moves the scripts of a package, and leaves its other files behind.
  url.pathname = url.pathname.replace("/node_modules/.vite/deps/", "/node_modules/poppi/dist/");
  return new Pool(browserPlatform(() => fetch(url)));
}
