import workerSource from "poppi:worker";
import type { FromWorker, Platform } from "./protocol.js";

/** `fetchModule` gives the WebAssembly, from the network or from the page itself. */
export function browserPlatform(fetchModule: () => Promise<Response>): Platform {
  let workerUrl: string | undefined;
  return {
    async compile() {
      const response = await fetchModule();
      if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
      // Streaming insists on the right MIME type, which some static hosts do not send.
      const canStream = response.headers.get("Content-Type") === "application/wasm";
      return { module: await (canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer())) };
    },
    spawn(receive) {
      // A blob has the page's origin wherever this script came from, and the page's Content-Security-Policy binds it.
      workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
      const worker = new Worker(workerUrl, { name: "poppi" });
      worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
      worker.onmessageerror = () => receive({ kind: "failure", reason: "a message from the worker was lost" });
      worker.onerror = (event) => {
        event.preventDefault();
        const blocked = "the worker did not start; a Content-Security-Policy must allow worker-src blob:";
        receive({ kind: "failure", reason: event.message || blocked });
      };
      return {
        post: (message) => worker.postMessage(message),
        end: () => worker.terminate(),
        keepAlive: () => undefined,
      };
    },
  };
}
