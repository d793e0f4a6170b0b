// A run's progress and its result, as the playground and the element both show them.
import type { LearnEvent, Result, Score } from "../host/types.js";
import { diagnosticList, type GoTo } from "./diagnostics.js";
import { copyButton, button, download, html, setChildren, type Child } from "./dom.js";
import { highlight } from "./languages.js";
import { count, describeScore, describeStatus, duration } from "./words.js";

const figure = (name: string, value: Child, detail?: string): HTMLElement =>
  html("div", {}, html("dt", {}, name), html("dd", {}, html("b", {}, value), detail && html("small", {}, detail)));

function scoreFigure(name: string, score: Score): HTMLElement {
  const right = score.tp + score.tn;
  return figure(name, `${right} of ${right + score.fn + score.fp} right`, describeScore(score));
}

export class ResultView {
  readonly element: HTMLElement;
  private readonly status = html("p", { class: "status", role: "status" });
  private readonly figures = html("dl", { class: "figures", hidden: true });
  private readonly program = html("pre", { "data-testid": "program" });
  private readonly caption = html("span");
  private readonly programBox: HTMLElement;
  private readonly best = html("div", { class: "program-box", hidden: true });
  private readonly diagnostics = html("div");

  constructor(private readonly goTo: GoTo) {
    const text = (): string => this.program.textContent;
    const actions = html(
      "div",
      { class: "program-actions" },
      this.caption,
      copyButton("Copy", text, { class: "quiet" }),
      button("Download", () => download("program.pl", new Blob([text()])), {
        class: "quiet",
        "aria-label": "Download the program",
      }),
    );
    this.programBox = html("div", { class: "program-box", hidden: true }, actions, this.program);
    this.element = html("div", { class: "result" }, this.status, this.programBox, this.best, this.figures, this.diagnostics);
  }

  /** Shows a message in place of any result. */
  showMessage(kind: string, headline: string, detail: string): void {
    this.status.dataset.status = kind;
    setChildren(this.status, headline && html("b", {}, headline), headline && " ", detail);
    this.showProgram("");
    this.figures.hidden = this.best.hidden = true;
    setChildren(this.diagnostics);
  }

  showProgress(latest: LearnEvent | undefined, secondsLeft: number): void {
    this.figures.hidden = false;
    setChildren(
      this.figures,
      figure("Searching size", String(latest?.size ?? "–")),
      figure("Programs tested", (latest?.tested ?? 0).toLocaleString("en")),
      figure("Time left", `${Math.max(0, Math.ceil(secondsLeft))} s`),
    );
  }

  showBest({ program, size, train }: Result): void {
    this.best.hidden = !program;
    const caption = `Best so far: ${count(size, "literal")}, ${describeScore(train)}`;
    setChildren(
      this.best,
      html("div", { class: "program-actions" }, html("span", {}, caption)),
      html("pre", { "data-testid": "best-program" }, highlight(program)),
    );
  }

  showResult(result: Result, noisy: boolean): void {
    const { status, program, size, train, test, stats, diagnostics } = result;
    this.showMessage(status, ...describeStatus(result, noisy));
    this.showProgram(program);
    this.caption.textContent = `Program of ${count(size, "literal")}`;
    this.figures.hidden = status === "invalid";
    setChildren(
      this.figures,
      program !== "" && scoreFigure("Training", train),
      program !== "" && test !== null && scoreFigure("Held out", test),
      figure("Search", duration(stats.seconds), `${count(stats.tested, "program")} tested`),
    );
    setChildren(this.diagnostics, diagnosticList(diagnostics, this.goTo));
  }

  showProgram(program: string): void {
    this.programBox.hidden = !program;
    setChildren(this.program, highlight(program));
  }
}
