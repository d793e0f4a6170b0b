// The worker: it loads the module that its host compiled, and then answers requests one at a time.
import { reasonOf, type FromWorker, type Request, type ToWorker } from "../host/protocol.js";
import type { Source } from "../host/types.js";
import { startLearner, type Learner } from "./learner.js";

interface HostPort {
  postMessage(message: FromWorker): void;
  onmessage: ((event: { data: ToWorker }) => void) | null;
}

const host = (typeof process === "object" && "getBuiltinModule" in process
  ? process.getBuiltinModule("node:worker_threads").parentPort
  : globalThis) as unknown as HostPort;

const encoder = new TextEncoder();
const toBytes = (source: Source): Uint8Array => (typeof source === "string" ? encoder.encode(source) : source);

/** The request as wasm/request.go reads it. */
function encode({ task, ...rest }: Request): object {
  return {
    ...rest,
    bk: toBytes(task.bk),
    exs: toBytes(task.exs),
    bias: toBytes(task.bias),
    test: task.test === undefined ? undefined : toBytes(task.test),
    files: Object.entries(task.files ?? {}).map(([name, source]) => ({ name, data: toBytes(source) })),
  };
}

let learner: Learner | undefined;

async function receive(message: ToWorker): Promise<void> {
  if (message.kind === "load") {
    learner = await startLearner(message.compiled);
    host.postMessage({ kind: "ready" });
  } else if (learner) {
    const text = learner.call(encode(message.request), (event) => host.postMessage({ kind: "event", text: event }));
    host.postMessage({ kind: "answer", text, memoryBytes: learner.memoryBytes() });
  }
}

host.onmessage = ({ data }) => {
  receive(data).catch((error: unknown) => host.postMessage({ kind: "failure", reason: reasonOf(error) }));
};
