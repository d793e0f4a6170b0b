// The script of poppi-offline.html, which carries the module in itself as base64 of gzip.
import { browserPlatform } from "../host/browser.js";
import { Pool } from "../host/pool.js";
import { Playground } from "../playground/playground.js";

function unpackModule(): Promise<Response> {
  const packed = atob(document.getElementById("learner")?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let index = 0; index < packed.length; index++) bytes[index] = packed.charCodeAt(index);
  return Promise.resolve(new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))));
}

new Playground(document.querySelector("main") ?? document.body, new Pool(browserPlatform(unpackModule)));
