// Results and figures in plain words.
import type { Result, Score, Status } from "../host/types.js";

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
}

export function describeStatus({ status, program }: Result, noisy: boolean): [headline: string, detail: string] {
  const fallback = program ? " This is the best program that proves no negative example." : "";
  const words: Record<Status, [string, string]> = {
    optimal: noisy
      ? ["Optimal", "No program within the bias has a smaller total of literals and mistakes."]
      : ["Optimal", "This program fits every example, and no smaller one within the bias does."],
    solution: noisy
      ? ["Best so far", "The search stopped early, so a better trade of literals and mistakes may exist."]
      : ["Solved", "This program fits every example. The search stopped early, so a smaller one may exist."],
    partial: ["Stopped", `The search stopped before it found a program that fits every example.${fallback}`],
    exhausted: ["No solution", `No program within the bias fits every example.${fallback}`],
    invalid: ["Cannot run", "The task has an error."],
  };
  return words[status];
}

export function describeScore({ tp, fn, tn, fp }: Score): string {
  return `proves ${tp} of ${count(tp + fn, "positive")} and ${fp} of ${count(tn + fp, "negative")}`;
}

const fileRoles = new Map([
  ["bk.pl", { title: "Background", hint: "What is already known: facts and rules, in Prolog." }],
  ["exs.pl", { title: "Examples", hint: "What the program must prove (pos), and what it must not (neg)." }],
  ["bias.pl", { title: "Bias", hint: "Which programs to consider: what to learn, and what it may use." }],
  ["test.pl", { title: "Held-out examples", hint: "Optional: for scoring, never for learning." }],
]);

export const roleOf = (file: string): { title: string; hint: string } =>
  fileRoles.get(file) ?? { title: file, hint: "A file that the background or the examples can load." };
