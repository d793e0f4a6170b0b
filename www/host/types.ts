/** The text of a file, or its bytes in any encoding that the learner reads. */
export type Source = string | Uint8Array;

export interface Task {
  /** Background knowledge, in Prolog. */
  bk: Source;
  /** Examples, as `pos(Atom).` and `neg(Atom).` */
  exs: Source;
  /** The hypothesis space, in ASP. */
  bias: Source;
  /** Held-out examples, in the form of `exs`. */
  test?: Source | undefined;
  /** Other files that `bk` or `exs` load, by name. */
  files?: Record<string, Source> | undefined;
}

export interface Options {
  /** Seconds from the call until it resolves with the best program so far. 600 by default; `Infinity` for no limit. */
  timeout?: number | undefined;
  /** Minimise literals + false negatives + false positives. */
  noisy?: boolean | undefined;
  /** Reject a program for which `non_functional/1` succeeds. By default, on if the background defines it. */
  functionalTest?: boolean | undefined;
  /** Overrides `max_vars` in the bias. */
  maxVars?: number | undefined;
  /** Overrides `max_body` in the bias. */
  maxBody?: number | undefined;
  /** Overrides `max_clauses` in the bias. */
  maxClauses?: number | undefined;
  /** Both find the same cost. `paper` is the generate, test and constrain loop; `fast` is the default. */
  strategy?: "fast" | "paper" | undefined;
  /** Aborting resolves with the best program so far. */
  signal?: AbortSignal | undefined;
  onEvent?: ((event: LearnEvent) => void) | undefined;
}

/**
 * - `optimal`: a solution, and nothing cheaper is in the space.
 * - `solution`: a solution, not proved the cheapest.
 * - `partial`: stopped with no solution.
 * - `exhausted`: the space holds no solution.
 * - `invalid`: the task cannot be run.
 */
export type Status = "optimal" | "solution" | "partial" | "exhausted" | "invalid";

export interface Score {
  tp: number;
  fn: number;
  tn: number;
  fp: number;
}

export interface Stats {
  seconds: number;
  /** Hypotheses and clause bodies that were run on examples. */
  tested: number;
  /** The size that the search had reached. */
  size: number;
  /** What each pruning rule ruled out, by the rule's name. */
  pruned: Record<string, number>;
}

export interface Diagnostic {
  severity: "error" | "warning" | "info";
  /** A name such as `bk.pl`. */
  file: string;
  /** Counts from 1. */
  line: number;
  /** Counts from 1. */
  column: number;
  message: string;
}

export interface Result {
  status: Status;
  /** Prolog text; empty if there is no program. */
  program: string;
  /** The program's literals, heads included. */
  size: number;
  train: Score;
  /** Null if the task has no held-out examples. */
  test: Score | null;
  stats: Stats;
  diagnostics: Diagnostic[];
}

/** `progress` comes at each new size and a few times a second; `best` comes with each better program. */
export type LearnEvent = { seconds: number; size: number; tested: number } & (
  | { type: "progress" }
  | { type: "best"; best: Result }
);
