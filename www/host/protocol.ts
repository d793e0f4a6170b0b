// The messages between a host and its worker.
import type { Options, Task } from "./types.js";

/** The options that the Go side reads. */
export type Settings = Omit<Options, "signal" | "onEvent"> & {
  /** How many turns of the paper strategy's loop to report. */
  trace?: number | undefined;
};

export interface Request {
  method: "learn" | "check" | "query" | "inspect" | "explain" | "decode";
  task: Task;
  options: Settings;
  program?: string;
  goal?: string;
}

export interface Compiled {
  module: WebAssembly.Module;
  /** The initial contents of the memory, if they were taken out of the module. */
  data?: { address: number; bytes: Uint8Array };
}

export type ToWorker = { kind: "load"; compiled: Compiled } | { kind: "call"; request: Request };

export type FromWorker =
  | { kind: "ready" }
  | { kind: "event"; text: string }
  | { kind: "answer"; text: string; memoryBytes: number }
  | { kind: "failure"; reason: string };

/** A worker, as a browser and Node both offer it. */
export interface Port {
  post(message: ToWorker): void;
  end(): void;
  /** Whether the worker keeps a Node process running. */
  keepAlive(keep: boolean): void;
}

export interface Platform {
  compile(): Promise<Compiled>;
  /** Starts a worker. Its death arrives as a `failure` message. */
  spawn(receive: (message: FromWorker) => void): Port;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
