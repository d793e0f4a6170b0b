import type { Outcome, Pool } from "./pool.js";
import type { Settings } from "./protocol.js";
import type { Diagnostic, LearnEvent, Options, Result, Task } from "./types.js";

const defaultTimeout = 600;

/** Runs the learner. If its worker has to be ended, or dies, the result is made from the events that it had sent. */
export async function runLearner(pool: Pool, task: Task, options: Options & Settings): Promise<Result> {
  const { signal, onEvent, timeout = defaultTimeout, ...settings } = options;
  const started = Date.now();
  let latest: LearnEvent | undefined;
  let best: string | undefined; // Kept as text, so that a listener cannot change it.
  let listening = true;
  const outcome = await pool.run(
    { method: "learn", task, options: { ...settings, timeout } },
    {
      signal,
      onEvent(text) {
        const event = JSON.parse(text) as LearnEvent;
        latest = { ...event };
        if (event.type === "best") best = JSON.stringify(event.best);
        try {
          if (listening) onEvent?.(event);
        } catch (error) {
          listening = false;
          console.error("Poppi: onEvent threw, and gets no more events from this run:", error);
        }
      },
    },
  );
  if (outcome.kind === "answer") return JSON.parse(outcome.text) as Result;

  const result = best === undefined ? emptyResult() : (JSON.parse(best) as Result);
  result.stats.seconds = (Date.now() - started) / 1000;
  result.stats.size = latest?.size ?? 0;
  result.stats.tested = latest?.tested ?? 0;
  const unreadable = outcome.kind === "died" && !latest;
  if (unreadable) result.status = "invalid";
  const severity: Diagnostic["severity"] = unreadable ? "error" : outcome.kind === "aborted" ? "info" : "warning";
  const file = latest ? "bias.pl" : "bk.pl";
  result.diagnostics.push({ severity, file, line: 1, column: 1, message: describe(outcome, timeout, !!latest) });
  return result;
}

export function emptyResult(): Result {
  return {
    status: "partial",
    program: "",
    size: 0,
    train: { tp: 0, fn: 0, tn: 0, fp: 0 },
    test: null,
    stats: { seconds: 0, tested: 0, size: 0, pruned: {} },
    diagnostics: [],
  };
}

function describe(outcome: Exclude<Outcome, { kind: "answer" }>, timeout: number, searching: boolean): string {
  const when = searching ? "during the search" : "before the search began";
  switch (outcome.kind) {
    case "aborted":
      return `the run was stopped ${when}`;
    case "timeout":
      return `the timeout of ${timeout} s ran out ${when}; allow more time, or make the task smaller`;
    case "died":
      return `the learner stopped ${when}: ${outcome.reason}`;
  }
}
