import { reasonOf, type Compiled, type FromWorker, type Platform, type Port, type Request } from "./protocol.js";

/** A worker that has loaded the learner and then died. */
export class WorkerDied extends Error {}

/** One worker with the learner in it. It answers one request at a time. */
export class Thread {
  /** Rejects if the learner cannot be loaded. */
  readonly ready: Promise<void>;
  /** The size of its WebAssembly memory, which never shrinks. */
  memoryBytes = 0;
  ended = false;
  private readonly port: Port;
  private listener: (message: FromWorker) => void = () => undefined;

  /** The worker boots while the module compiles. */
  constructor(platform: Platform, compiling: Promise<Compiled>) {
    this.port = platform.spawn((message) => {
      if (this.ended) return;
      if (message.kind === "failure") this.end();
      this.listener(message);
    });
    this.ready = new Promise((resolve, reject) => {
      this.listener = (message) => {
        if (message.kind === "ready") resolve();
        if (message.kind === "failure") reject(new Error(message.reason));
      };
      compiling.then((compiled) => this.port.post({ kind: "load", compiled })).catch(reject);
    });
  }

  /** Never settles if the thread is ended meanwhile. */
  call(request: Request, onEvent: (text: string) => void): Promise<string> {
    return new Promise((resolve, reject) => {
      this.listener = (message) => {
        if (message.kind === "event") onEvent(message.text);
        if (message.kind === "failure") reject(new WorkerDied(message.reason));
        if (message.kind === "answer") {
          this.memoryBytes = message.memoryBytes;
          resolve(message.text);
        }
      };
      try {
        this.port.post({ kind: "call", request });
      } catch (error) {
        reject(new TypeError(`the task cannot be sent to the worker: ${reasonOf(error)}`));
      }
    });
  }

  keepAlive(keep: boolean): void {
    this.port.keepAlive(keep);
  }

  end(): void {
    this.ended = true;
    this.port.end();
  }
}
