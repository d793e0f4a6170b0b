// The Learn and Stop buttons, and the run between them.
import { runLearner } from "../host/learn.js";
import type { Pool } from "../host/pool.js";
import { reasonOf } from "../host/protocol.js";
import type { LearnEvent, Result } from "../host/types.js";
import { pageTimeout, toTask, type TaskDocument } from "../task/document.js";
import { button } from "./dom.js";
import type { ResultView } from "./result-view.js";

export interface RunListener {
  /** Called as a run starts; returns what to learn. */
  start(): TaskDocument;
  event?(event: LearnEvent): void;
  /** The result is missing if the learner could not be loaded. */
  finish(result: Result | undefined, task: TaskDocument): void;
}

const refreshMilliseconds = 200;

export class Runner {
  readonly learnButton = button("Learn", () => this.learn(), {
    class: "primary",
    title: "Ctrl-Enter",
    "aria-keyshortcuts": "Control+Enter Meta+Enter",
  });
  readonly stopButton = button("Stop", () => this.current?.abort(), { disabled: true });
  private current: AbortController | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly view: ResultView,
    private readonly listener: RunListener,
  ) {}

  /** Makes Ctrl-Enter learn anywhere inside scope. */
  listenForShortcut(scope: HTMLElement): void {
    scope.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.learn();
    });
  }

  /** Ends any run, and drops its result. */
  cancel(): void {
    this.current?.abort();
    this.setCurrent(undefined);
  }

  private setCurrent(run: AbortController | undefined): void {
    this.current = run;
    if (!run && this.stopButton.matches(":focus")) this.learnButton.focus();
    this.stopButton.disabled = !run;
  }

  /** Learning again replaces a run that is still going. */
  private async learn(): Promise<void> {
    this.cancel();
    const run = new AbortController();
    this.setCurrent(run);
    const task = this.listener.start();
    const { timeout = pageTimeout, noisy = false } = task.settings;
    const deadline = Date.now() + timeout * 1000;
    let latest: LearnEvent | undefined;
    this.view.showMessage("running", "Searching", "Smaller programs come first.");
    const ticker = setInterval(() => this.view.showProgress(latest, (deadline - Date.now()) / 1000), refreshMilliseconds);
    const onEvent = (event: LearnEvent): void => {
      latest = event;
      if (event.type === "best") this.view.showBest(event.best);
      this.listener.event?.(event);
    };
    const options = { ...task.settings, timeout, signal: run.signal, onEvent };
    const outcome = await runLearner(this.pool, toTask(task.files), options).catch(reasonOf);
    clearInterval(ticker);
    if (this.current !== run) return;
    this.setCurrent(undefined);
    if (typeof outcome === "string") this.view.showMessage("invalid", "Cannot run", `${outcome}. Press Learn to try again.`);
    else this.view.showResult(outcome, noisy);
    this.listener.finish(typeof outcome === "string" ? undefined : outcome, task);
  }
}
