// What the playground asks of the learner besides learning. The types mirror those of package core.
import type { Pool } from "./pool.js";
import type { Request, Settings } from "./protocol.js";
import type { Diagnostic, LearnEvent, Score, Task } from "./types.js";

export interface Answers {
  /** Each is such as "X = a, Y = b", or "true". */
  bindings: string[];
  more: boolean;
  output: string;
  error: string;
}

export interface ExampleOutcome {
  goal: string;
  positive: boolean;
  heldOut: boolean;
  entailed: boolean;
}

/** An edge of the call graph, between two of name/arity. */
export interface Call {
  from: string;
  to: string;
}

export interface Inspection {
  /** Wrong ones first, and capped. */
  examples: ExampleOutcome[];
  calls: Call[];
}

export interface Proof {
  goal: string;
  /** Proved by a clause of the program, not by the background. */
  learned: boolean;
  children: Proof[];
}

/** One turn of the paper's loop. */
export interface Step {
  program: string;
  score: Score;
  outcome: string;
  constraints: { kind: string; text: string }[];
}

/** The events of a run with the `trace` setting. */
export type TracedEvent = LearnEvent | { type: "step"; step: Step; seconds: number; size: number; tested: number };

/** These calls have budgets of their own; the clock is for a task that is slow to load. */
const toolTimeout = 60;

/** Each method rejects, with a message for the user, if it gets no answer. */
export class Tools {
  constructor(private readonly pool: Pool) {}

  check(task: Task, settings: Settings, signal: AbortSignal): Promise<Diagnostic[]> {
    return this.ask({ method: "check", task, options: settings }, signal);
  }

  query(task: Task, program: string, goal: string): Promise<Answers> {
    return this.ask({ method: "query", task, options: {}, program, goal });
  }

  inspect(task: Task, program: string): Promise<Inspection> {
    return this.ask({ method: "inspect", task, options: {}, program });
  }

  explain(task: Task, program: string, goal: string): Promise<Proof | null> {
    return this.ask({ method: "explain", task, options: {}, program, goal });
  }

  /** Plain UTF-8 is decoded here, so that most files need not wait for the learner to load. */
  async decode(bytes: Uint8Array): Promise<string> {
    const text = new TextDecoder().decode(bytes);
    if (!text.includes("\uFFFD") && !text.includes("\0")) return text;
    return this.askForText({ method: "decode", task: { bk: bytes, exs: "", bias: "" }, options: {} });
  }

  private async ask<T>(request: Request, signal?: AbortSignal): Promise<T> {
    return JSON.parse(await this.askForText(request, signal)) as T;
  }

  private async askForText(request: Request, signal?: AbortSignal): Promise<string> {
    const options = { ...request.options, timeout: toolTimeout };
    const outcome = await this.pool.run({ ...request, options }, { signal });
    if (outcome.kind === "answer") return outcome.text;
    if (outcome.kind === "died") throw new Error(`The learner stopped: ${outcome.reason}.`);
    throw new Error(outcome.kind === "timeout" ? `No answer came within ${toolTimeout} s.` : "Stopped.");
  }
}
