// A static file server for this machine only, for `make serve` and the tests.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";

const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** @type {(path: string) => string} */
export const typeOf = (path) => types[extname(path)] ?? "text/plain; charset=utf-8";

/** Answers with the file at `path` under `root`. Any origin may load it, as embedding needs. */
export async function sendFile(response, root, path, type = "") {
  try {
    const name = posix.normalize(`/${decodeURIComponent(path).replaceAll("\\", "/")}`).replace(/\/$/, "/index.html");
    const body = await readFile(join(root, name));
    response.writeHead(200, { "Content-Type": type || typeOf(name), "Cache-Control": "no-cache", "Access-Control-Allow-Origin": "*" });
    response.end(body);
  } catch {
    response.writeHead(404).end("Not found");
  }
}

/** Resolves with the server once it listens. Port 0 picks a free one. */
export function listen(port, handle) {
  const server = createServer((request, response) => handle(request.url.split("?")[0], response));
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)));
}
