import workerSource from "poppi:worker";
import { reasonOf, type FromWorker, type Platform } from "./protocol.js";

/** Node's modules come from getBuiltinModule, because an import of them would trouble bundlers for the browser. */
export function nodePlatform(moduleUrl: URL): Platform {
  return {
    async compile() {
      return WebAssembly.compile(process.getBuiltinModule("node:fs").readFileSync(moduleUrl));
    },
    spawn(receive) {
      const { Worker } = process.getBuiltinModule("node:worker_threads");
      // The host's flags and environment (loaders, --input-type) are not meant for this script.
      const worker = new Worker(workerSource, { eval: true, execArgv: [], env: {}, name: "poppi" });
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
