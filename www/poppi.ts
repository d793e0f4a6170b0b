// The public API. Everything else under www/ is internal.
import { checkOptions, checkTask } from "./host/arguments.js";
import { runLearner } from "./host/learn.js";
import { createPool } from "./host/default-pool.js";
import type { Options, Result, Task } from "./host/types.js";

export type { Diagnostic, LearnEvent, Options, Result, Score, Source, Stats, Status, Task } from "./host/types.js";

const pool = createPool();

/**
 * Learns the smallest program that explains the task's examples, in a worker.
 * A bad task, a timeout and an aborted signal all give a result. It rejects only if it is misused or cannot load.
 */
export async function learn(task: Task, options: Options = {}): Promise<Result> {
  return runLearner(pool, checkTask(task), checkOptions(options));
}
