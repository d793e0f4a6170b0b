// Runs the Go program, and turns its death into an error that a person can act on.
import "./node-globals.js";
import "poppi:go-runtime";

interface GoGlobals {
  Go: new () => {
    importObject: WebAssembly.Imports;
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

/** What Go wrote to the console, which it does only as it dies. */
let lastWords = "";

function causeOfDeath(thrown: unknown): Error {
  if (/out of memory|cannot allocate memory/.test(lastWords)) {
    return new Error("it ran out of memory (the limit is 2 GiB); make the background or the bounds smaller");
  }
  if (thrown instanceof RangeError || lastWords.includes("stack overflow")) {
    return new Error("it ran out of stack; make the task's terms less deeply nested");
  }
  const [firstLine] = lastWords.trim().split("\n");
  return new Error(`it failed with an internal error (${firstLine || String(thrown)})`);
}

export async function startLearner(module: WebAssembly.Module): Promise<Learner> {
  globals.fs.writeSync = (_descriptor, bytes) => {
    if (lastWords.length < maxLastWords) lastWords += new TextDecoder().decode(bytes);
    return bytes.length;
  };
  const go = new globals.Go();
  go.exit = () => undefined; // An exit shows as a call with no reply.
  const instance = await WebAssembly.instantiate(module, go.importObject);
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
    memoryBytes: () => (instance.exports.mem as WebAssembly.Memory).buffer.byteLength,
  };
}
