import workerSource from "poppi:worker";
import { takeOutData } from "./module-data.js";
import { reasonOf, type FromWorker, type Platform } from "./protocol.js";

/** Node's modules come from getBuiltinModule, because an import of them would trouble bundlers for the browser. */
export function nodePlatform(moduleUrl: URL): Platform {
  return {
    async compile() {
      const { code, data } = takeOutData(await readShared(moduleUrl));
      return { module: await WebAssembly.compile(code), data };
    },
    spawn(receive) {
      const { Worker } = process.getBuiltinModule("node:worker_threads");
      // The host's flags and environment (loaders, --input-type) are not meant for this script.
      // It prints nothing, and streams of its own save setting up the host's.
      const worker = new Worker(workerSource, { eval: true, execArgv: [], env: {}, name: "poppi", stdout: true, stderr: true });
      worker.on("message", (message: FromWorker) => receive(message));
      worker.on("error", (error) => receive({ kind: "failure", reason: reasonOf(error) }));
      worker.on("exit", (code) => receive({ kind: "failure", reason: `its worker exited with code ${code}` }));
      return {
        post: (message) => worker.postMessage(message),
        end: () => void worker.terminate(),
        keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
      };
    },
  };
}

/** Reads a file into memory that workers see without a copy. The read starts at once, on another thread. */
async function readShared(url: URL): Promise<Uint8Array> {
  const fs = process.getBuiltinModule("node:fs");
  const file = fs.openSync(url, "r");
  try {
    const bytes = new Uint8Array(new SharedArrayBuffer(fs.fstatSync(file).size));
    for (let filled = 0; filled < bytes.length; ) {
      filled += await new Promise<number>((resolve, reject) => {
        fs.read(file, bytes, filled, bytes.length - filled, filled, (error, count) => {
          if (count > 0) resolve(count);
          else reject(error ?? new Error(`${url.href} is cut short`));
        });
      });
    }
    return bytes;
  } finally {
    fs.closeSync(file);
  }
}
