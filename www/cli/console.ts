// Everything that the command prints besides the answer.
import type { TracedEvent } from "../host/tools.js";
import type { Diagnostic, Result, Score, Status } from "../host/types.js";

const eraseLine = "\r\x1b[K";
const actedOn = /[^\P{Cc}\n\t]|\p{Bidi_Control}/gu;

/** Shows the characters that a terminal would act on as Prolog escapes, so a quoted atom keeps its meaning. */
export const harmless = (text: string): string => text.replace(actedOn, (c) => `\\x${c.charCodeAt(0).toString(16)}\\`);

export const harmlessJson = (value: unknown): string =>
  JSON.stringify(value).replace(actedOn, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);

const scoreText = ({ tp, fn, tn, fp }: Score): string => `tp ${tp}, fn ${fn}, tn ${tn}, fp ${fp}`;

const meanings: Record<Status, string> = {
  optimal: "nothing cheaper is in the space",
  solution: "not proved the cheapest",
  partial: "stopped with no solution",
  exhausted: "the space holds no solution",
  invalid: "the task cannot be run",
};

export class Console {
  private showsProgress = false;
  private best = "";

  print(text: string): void {
    process.stderr.write((this.showsProgress ? eraseLine : "") + harmless(text));
    this.showsProgress = false;
  }

  showEvent(event: TracedEvent): void {
    if (event.type === "step") {
      const { program, outcome, score, constraints } = event.step;
      const added = constraints.map(({ kind, text }) => `% ${kind}: ${text.replaceAll("\n", "\n%   ")}\n`);
      this.print(`${program}% ${outcome} (${scoreText(score)})\n${added.join("")}\n`);
    }
    if (event.type === "best") this.best = `; best: ${event.best.size} literals, ${event.best.train.fn + event.best.train.fp} wrong`;
    if (process.stderr.isTTY && process.env.TERM !== "dumb") {
      this.print(`${event.seconds.toFixed(1)} s: size ${event.size}, ${event.tested} tested${this.best}`);
      this.showsProgress = true;
    }
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    for (const { file, line, column, severity, message } of diagnostics) {
      // Indented, so that a line of the user's text cannot pass for a message of its own.
      this.print(`${file}:${line}:${column}: ${severity}: ${message}`.replaceAll("\n", "\n    ") + "\n");
    }
  }

  showSummary({ status, program, size, train, test, stats }: Result): void {
    this.print(`% ${status}: ${meanings[status]}\n`);
    if (status === "invalid") return;
    if (program) this.print(`% size ${size}; train: ${scoreText(train)}\n`);
    if (program && test) this.print(`% held out: ${scoreText(test)}\n`);
    this.print(`% ${stats.tested} tested in ${stats.seconds.toFixed(2)} s\n`);
  }
}
