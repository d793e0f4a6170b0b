// Runs the Go program, and turns its death into an error that a person can act on.
import "./node-globals.js";
import "poppi:go-runtime";
import type { Compiled } from "../host/protocol.js";

interface GoGlobals {
  Go: new () => {
    importObject: WebAssembly.Imports;
    env: Record<string, string>;
    exit: (code: number) => void;
    run(instance: WebAssembly.Instance): Promise<void>;
  };
  /** The Go runtime's stand-in for a file system: it refuses everything but writing to the console. */
  fs: { writeSync(descriptor: number, bytes: Uint8Array): number };
  poppiCall?: (request: object, onEvent: (text: string) => void) => { text?: string; error?: string } | undefined;
}

export interface Learner {
  call(request: object, onEvent: (text: string) => void): string;
  memoryBytes(): number;
}

const globals = globalThis as unknown as GoGlobals;
const maxLastWords = 2000;
/**
 * Collection is slow on one thread, so it is rare while memory is plentiful. The soft limit stands well below the
 * module's maximum memory (www/build/wasm/memory.js), which leaves room for one large allocation.
 */
const collection = { GOGC: "400", GOMEMLIMIT: "1280MiB" };

/** What Go wrote to the console, which it does only as it dies. */
let lastWords = "";

function causeOfDeath(thrown: unknown): Error {
  if (/out of memory|cannot allocate memory/.test(lastWords)) {
    return new Error("it ran out of memory (the limit is 1.75 GiB); make the background or the bounds smaller");
  }
  if (thrown instanceof RangeError || lastWords.includes("stack overflow")) {
    return new Error("it ran out of stack; make the task's terms less deeply nested");
  }
  const [firstLine] = lastWords.trim().split("\n");
  return new Error(`it failed with an internal error (${firstLine || String(thrown)})`);
}

export async function startLearner({ module, data }: Compiled): Promise<Learner> {
  globals.fs.writeSync = (_descriptor, bytes) => {
    if (lastWords.length < maxLastWords) lastWords += new TextDecoder().decode(bytes);
    return bytes.length;
  };
  const go = new globals.Go();
  go.exit = () => undefined; // An exit shows as a call with no reply.
  go.env = collection;
  const instance = new WebAssembly.Instance(module, go.importObject);
  const memory = instance.exports.mem as WebAssembly.Memory;
  if (data) new Uint8Array(memory.buffer).set(data.bytes, data.address);
  const running = go.run(instance); // Returns once main has set poppiCall and gone to sleep.
  const { poppiCall } = globals;
  if (!poppiCall) throw causeOfDeath(await running.catch((error: unknown) => error));
  return {
    call(request, onEvent) {
      let reply;
      try {
        reply = poppiCall(request, onEvent);
      } catch (error) {
        throw causeOfDeath(error);
      }
      if (reply?.text === undefined) throw causeOfDeath(reply?.error);
      return reply.text;
    },
    memoryBytes: () => memory.buffer.byteLength,
  };
}
