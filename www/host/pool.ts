import { reasonOf, type Compiled, type Platform, type Request } from "./protocol.js";
import { Thread, WorkerDied } from "./thread.js";

/** Further calls wait their turn, because each worker reserves gigabytes of address space. */
const maxBusyWorkers = 8;
const maxIdleWorkers = 2;
/** WebAssembly memory never shrinks, so a worker that has outgrown its initial size is ended to give it back. */
const maxReusedBytes = 256 * 2 ** 20;
/** The learner stops by itself at its deadline, with a fuller result. This is how long it has to do so. */
const graceMilliseconds = 1000;
/** setTimeout fires at once if it is given more. */
const longestDelay = 2 ** 31 - 1;

export type Outcome =
  | { kind: "answer"; text: string }
  | { kind: "timeout" }
  | { kind: "aborted" }
  | { kind: "died"; reason: string };

export interface Controls {
  signal?: AbortSignal | undefined;
  onEvent?: (text: string) => void;
}

/** Runs each request in a worker of its own, so that any of them can be stopped. All share one compiled module. */
export class Pool {
  private compiled: Promise<Compiled> | undefined;
  private readonly idle: Thread[] = [];
  private readonly waiting = new Set<() => void>();
  private busy = 0;

  constructor(private readonly platform: Platform) {}

  /** The timeout counts from now. Rejects if the learner cannot be loaded. */
  run(request: Request, { signal, onEvent = () => undefined }: Controls = {}): Promise<Outcome> {
    if (signal?.aborted) return Promise.resolve({ kind: "aborted" });
    const limit = (request.options.timeout ?? Infinity) * 1000;
    const deadline = limit + graceMilliseconds < longestDelay ? Date.now() + limit : undefined;
    return new Promise((resolve, reject) => {
      let thread: Thread | undefined;
      let state: "waiting" | "started" | "settled" = "waiting";
      const settle = (outcome: Outcome | Error): void => {
        if (state === "settled") return;
        const started = state === "started";
        state = "settled";
        clearTimeout(timer);
        signal?.removeEventListener("abort", abort);
        this.waiting.delete(start);
        if (started) this.release(thread, !(outcome instanceof Error) && outcome.kind === "answer");
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const work = async (): Promise<Outcome> => {
        try {
          thread = this.acquire();
          await thread.ready;
        } catch (error) {
          throw new Error(`Poppi could not load its learner: ${reasonOf(error)}`, { cause: error });
        }
        const timeout = deadline === undefined ? undefined : Math.max(deadline - Date.now(), 1) / 1000;
        const text = await thread.call({ ...request, options: { ...request.options, timeout } }, onEvent);
        return { kind: "answer", text };
      };
      const start = (): void => {
        this.waiting.delete(start);
        this.busy++;
        state = "started";
        work().then(settle, (error: unknown) => {
          settle(error instanceof WorkerDied ? { kind: "died", reason: error.message } : (error as Error));
        });
      };
      const abort = (): void => settle({ kind: "aborted" });
      const expire = (): void => settle({ kind: "timeout" });
      const timer = deadline === undefined ? undefined : setTimeout(expire, limit + graceMilliseconds);
      signal?.addEventListener("abort", abort);
      if (this.busy < maxBusyWorkers) start();
      else this.waiting.add(start);
    });
  }

  private acquire(): Thread {
    let thread = this.idle.pop();
    while (thread?.ended) thread = this.idle.pop();
    thread ??= new Thread(this.platform, this.compile());
    thread.keepAlive(true);
    return thread;
  }

  private release(thread: Thread | undefined, healthy: boolean): void {
    if (thread && healthy && thread.memoryBytes <= maxReusedBytes && this.idle.length < maxIdleWorkers) {
      thread.keepAlive(false);
      this.idle.push(thread);
    } else {
      thread?.end();
    }
    this.busy--;
    const [next] = this.waiting;
    next?.();
  }

  private compile(): Promise<Compiled> {
    this.compiled ??= this.platform.compile().catch((error: unknown) => {
      this.compiled = undefined; // The next call tries again.
      throw error;
    });
    this.compiled.catch(() => undefined); // No thread is listening if its worker could not be made.
    return this.compiled;
  }
}
