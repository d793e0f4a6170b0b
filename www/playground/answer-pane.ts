// The right-hand side of the playground: running, the result, and the ways to explore it.
import type { Pool } from "../host/pool.js";
import { reasonOf } from "../host/protocol.js";
import { Tools } from "../host/tools.js";
import type { Result, Task } from "../host/types.js";
import { toTask, type TaskDocument } from "../task/document.js";
import type { GoTo } from "../ui/diagnostics.js";
import { codeInput, form, html, setChildren } from "../ui/dom.js";
import { ResultView } from "../ui/result-view.js";
import { Runner } from "../ui/runner.js";
import { Tabs } from "../ui/tabs.js";
import { callGraph } from "./call-graph.js";
import { examplesPanel } from "./examples-panel.js";
import { Plot } from "./plot.js";
import { queryConsole } from "./query-console.js";
import { inventedNames, rename } from "./rename.js";
import type { SettingsForm } from "./settings-form.js";
import { TracePanel } from "./trace-panel.js";

/** A result with the task as it was when it ran. Renaming changes its program. */
interface Answer {
  task: Task;
  result: Result;
  /** The names that the learner gave to its inventions, once they are known. */
  invented?: string[];
}

const tabIndex = { examples: 0, search: 2 };
/** A quick run leaves the tabs alone; a longer one shows the plot in place of the empty list of examples. */
const plotDelay = 0.5;

export class AnswerPane {
  readonly element: HTMLElement;
  readonly runner: Runner;
  private readonly tools: Tools;
  private readonly view: ResultView;
  private readonly plot = new Plot();
  private readonly trace: TracePanel;
  private readonly tabs: Tabs;
  private readonly stale = html("p", { class: "hint", hidden: true }, "The task has changed since this run.");
  private readonly renaming = html("div", { class: "stack renaming" });
  private readonly examples = html("div");
  private readonly graph = html("div");
  private answer: Answer | undefined;
  private state: "idle" | "started" | "plotting" | "finished" = "idle";

  constructor(pool: Pool, settings: SettingsForm, currentTask: () => TaskDocument, goTo: GoTo) {
    this.tools = new Tools(pool);
    this.view = new ResultView(goTo);
    this.trace = new TracePanel(pool, currentTask);
    this.runner = new Runner(pool, this.view, {
      start: () => {
        this.forgetAnswer();
        if (this.state !== "plotting") this.state = "started";
        this.bringIntoView();
        return currentTask();
      },
      event: (event) => {
        this.plot.add(event, event.type === "best" ? event.best.size : undefined);
        if (this.state !== "started" || event.seconds < plotDelay) return;
        if (this.tabs.selected !== tabIndex.examples) return;
        this.state = "plotting";
        this.tabs.select(tabIndex.search);
      },
      finish: (result, { files }) => {
        if (this.state === "plotting" && this.tabs.selected === tabIndex.search) this.tabs.select(tabIndex.examples);
        this.state = "finished";
        if (result) this.plot.add(result.stats);
        if (result?.program) void this.explore((this.answer = { task: toTask(files), result }));
        this.bringIntoView();
      },
    });
    const query = queryConsole((goal) => this.tools.query(toTask(currentTask().files), this.answer?.result.program ?? "", goal));
    this.tabs = new Tabs("Explore", [
      { title: "Examples", content: this.examples },
      { title: "Calls", content: this.graph },
      { title: "Search", content: this.plot.element },
      { title: "Query", content: query },
      { title: "How it learned", content: this.trace.element },
    ]);
    const { learnButton, stopButton } = this.runner;
    this.element = html(
      "section",
      { class: "answer", "aria-labelledby": "answer-title" },
      html("h2", { id: "answer-title", class: "unseen" }, "Result"),
      html("div", { class: "run-bar" }, learnButton, stopButton, settings.summary, settings.toggle),
      settings.element,
      html("div", { class: "card stack outcome" }, this.view.element, this.renaming, this.stale),
      html("div", { class: "card" }, this.tabs.element),
    );
  }

  /** Starts afresh, for another task. */
  reset(): void {
    this.runner.cancel();
    this.forgetAnswer();
    this.trace.clear();
    this.state = "idle";
    this.tabs.select(tabIndex.examples);
    this.view.showMessage("idle", "", "Press Learn, or Ctrl-Enter, and the program appears here.");
  }

  noteEdit(): void {
    this.stale.hidden = this.state === "idle";
  }

  private forgetAnswer(): void {
    this.answer = undefined;
    this.stale.hidden = true;
    this.plot.clear();
    setChildren(this.renaming);
    setChildren(this.examples, html("p", { class: "hint" }, "Once there is a program, this shows how it does on each example."));
    setChildren(this.graph, html("p", { class: "hint" }, "Once there is a program, this shows which predicate calls which."));
  }

  /** On a narrow screen the result is below the editors. */
  private bringIntoView(): void {
    this.view.element.scrollIntoView({ block: "nearest" });
  }

  private async explore(answer: Answer): Promise<void> {
    const { task, result } = answer;
    const inspection = await this.tools.inspect(task, result.program).catch(reasonOf);
    if (this.answer !== answer) return;
    if (typeof inspection === "string") {
      for (const panel of [this.examples, this.graph]) setChildren(panel, html("p", { class: "failure" }, inspection));
      return;
    }
    const { examples, calls } = inspection;
    setChildren(this.examples, examplesPanel(examples, result, (goal) => this.tools.explain(task, result.program, goal)));
    setChildren(this.graph, callGraph(calls));
    if (answer.invented) return;
    answer.invented = inventedNames(result.program, examples.map(({ goal }) => goal));
    setChildren(this.renaming, ...answer.invented.map((name) => this.renameForm(answer, name)));
  }

  private renameForm(answer: Answer, invented: string): HTMLElement {
    let name = invented;
    const input = codeInput(`New name for ${invented}`, { placeholder: "new name" });
    const shown = html("code", {}, name);
    const problem = html("span", { class: "failure", role: "status" });
    const submit = async (): Promise<void> => {
      const wanted = input.value.trim();
      try {
        const program = await rename(this.tools, answer.task, answer.result.program, name, wanted);
        if (this.answer !== answer) return;
        answer.result.program = program;
        shown.textContent = name = wanted;
        problem.textContent = input.value = "";
        this.view.showProgram(program);
        await this.explore(answer);
      } catch (error) {
        problem.textContent = reasonOf(error);
      }
    };
    return form(submit, html("span", { class: "hint" }, "Invented: ", shown), input, html("button", {}, "Rename"), problem);
  }
}
