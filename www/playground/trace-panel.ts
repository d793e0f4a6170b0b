// "How it learned": the turns of the paper's generate, test and constrain loop.
import { runLearner } from "../host/learn.js";
import type { Pool } from "../host/pool.js";
import { reasonOf } from "../host/protocol.js";
import type { Step, TracedEvent } from "../host/tools.js";
import { pageTimeout, toTask, type TaskDocument } from "../task/document.js";
import { button, html, setChildren, type Child } from "../ui/dom.js";
import { asp, highlight } from "../ui/languages.js";
import { count, describeScore, describeStatus } from "../ui/words.js";

const maxSteps = 2000;

const constraintMeanings: Record<string, string> = {
  generalisation: "It proves a negative, and so would anything more general.",
  specialisation: "It misses a positive, and so would anything more specific.",
  redundancy: "It proves no positive, so it would add nothing to a larger program.",
  banish: "This one program is not tried again.",
};

function describeStep({ program, score, outcome, constraints }: Step): Child[] {
  const stage = (name: string, ...content: Child[]): HTMLElement =>
    html("div", { class: "stage" }, html("h3", {}, name), html("div", {}, ...content));
  const explained = constraints.flatMap(({ kind, text }) => [
    html("p", {}, html("b", {}, kind), ". ", html("span", { class: "hint" }, constraintMeanings[kind])),
    html("pre", { class: "constraint" }, highlight(text.trimEnd(), asp)),
  ]);
  return [
    stage("Generate", html("pre", {}, highlight(program.trimEnd()))),
    stage("Test", html("p", {}, html("b", {}, outcome), ". ", html("span", { class: "hint" }, `It ${describeScore(score)}.`))),
    stage("Constrain", ...explained, constraints.length === 0 && html("p", { class: "hint" }, "Nothing to add.")),
  ];
}

export class TracePanel {
  readonly element: HTMLElement;
  private steps: Step[] = [];
  private tracing: AbortController | undefined;
  private readonly summary = html("p", { class: "hint", role: "status" });
  private readonly slider = html("input", { type: "range", min: 1, value: 1, "aria-label": "Step" });
  private readonly position = html("span", { class: "hint" });
  private readonly stepper: HTMLElement;
  private readonly detail = html("div", { "aria-live": "polite" });

  constructor(
    private readonly pool: Pool,
    currentTask: () => TaskDocument,
  ) {
    const move = (by: number) => (): void => this.showStep(this.slider.valueAsNumber + by);
    this.slider.addEventListener("input", move(0));
    const controls = [button("Previous", move(-1)), this.slider, button("Next", move(1)), this.position];
    this.stepper = html("div", { class: "inline-form", hidden: true }, ...controls);
    this.element = html(
      "div",
      { class: "stack" },
      html("p", { class: "hint" }, "The paper's loop learns from failures: it generates a program, tests it, and adds constraints that rule out others like it."),
      html("div", { class: "inline-form" }, button("Trace this task", () => this.trace(currentTask())), this.summary),
      this.stepper,
      this.detail,
    );
  }

  clear(): void {
    this.tracing?.abort();
    this.tracing = undefined;
    this.steps = [];
    this.stepper.hidden = true;
    setChildren(this.summary);
    setChildren(this.detail);
  }

  private async trace({ files, settings }: TaskDocument): Promise<void> {
    this.clear();
    const tracing = (this.tracing = new AbortController());
    this.summary.textContent = "Tracing…";
    const onEvent = (event: TracedEvent): void => {
      if (event.type !== "step") return;
      this.slider.max = String(this.steps.push(event.step));
      if (this.steps.length === 1) this.showStep(1);
      this.showPosition();
      if (this.steps.length === maxSteps) tracing.abort();
    };
    const options = { timeout: pageTimeout, ...settings, trace: maxSteps, signal: tracing.signal, onEvent };
    const result = await runLearner(this.pool, toTask(files), { ...options, strategy: "paper" }).catch(reasonOf);
    if (this.tracing !== tracing) return;
    if (typeof result === "string") this.summary.textContent = result;
    else if (tracing.signal.aborted) this.summary.textContent = `The first ${count(maxSteps, "step")}.`;
    else this.summary.textContent = `${describeStatus(result, !!settings.noisy)[0]}, after ${count(this.steps.length, "step")}.`;
  }

  private showStep(number: number): void {
    const step = this.steps[number - 1];
    if (!step) return;
    this.stepper.hidden = false;
    this.slider.valueAsNumber = number;
    this.showPosition();
    setChildren(this.detail, ...describeStep(step));
  }

  private showPosition(): void {
    this.position.textContent = `${this.slider.value} of ${this.steps.length}`;
  }
}
