// The examples that a program gets wrong and right, each with its proof.
import { reasonOf } from "../host/protocol.js";
import type { ExampleOutcome, Proof } from "../host/tools.js";
import type { Result } from "../host/types.js";
import { button, codeInput, form, html, setChildren } from "../ui/dom.js";
import { highlight } from "../ui/languages.js";
import { count } from "../ui/words.js";

type Explain = (goal: string) => Promise<Proof | null>;

const firstShown = 8;
/** Deeper parts of a proof are drawn when they are opened. */
const openDepth = 6;

function proofTree({ goal, learned, children }: Proof, depth = 0): HTMLElement {
  const line = [highlight(goal), !learned && html("span", { class: "hint" }, " background")];
  const branches = (next: number): HTMLElement => html("ul", {}, ...children.map((child) => proofTree(child, next)));
  if (children.length === 0) return html("li", {}, ...line);
  if (depth < openDepth) return html("li", {}, ...line, branches(depth + 1));
  const more = button("show its proof", () => more.replaceWith(branches(0)), { class: "link" });
  return html("li", {}, ...line, " ", more);
}

async function showProof(place: HTMLElement, goal: string, explain: Explain): Promise<void> {
  const say = (text: string): HTMLElement => html("p", { class: "hint" }, text);
  setChildren(place, say("Proving…"));
  try {
    const proof = await explain(goal);
    setChildren(place, proof ? html("ul", { class: "proof" }, proofTree(proof)) : say("The program has no proof of this."));
  } catch (error) {
    setChildren(place, say(reasonOf(error)));
  }
}

function exampleRow({ goal, positive, heldOut, entailed }: ExampleOutcome, explain: Explain): HTMLElement {
  const wrong = positive !== entailed;
  const verdict = `${heldOut ? "held-out " : ""}${positive ? "positive" : "negative"}, ${entailed ? "proved" : "not proved"}`;
  const mark = html("span", { class: "mark", role: "img", "aria-label": wrong ? "Wrong:" : "Right:" }, wrong ? "✗" : "✓");
  const proof = html("div", { class: "proof-place" });
  const summary = html("summary", {}, mark, html("code", {}, goal), html("span", { class: "hint" }, verdict));
  const row = html("details", { class: `example ${wrong ? "wrong" : "right"}` }, summary, proof);
  row.addEventListener("toggle", () => void showProof(proof, goal, explain), { once: true });
  return row;
}

export function examplesPanel(examples: ExampleOutcome[], { train, test }: Result, explain: Explain): HTMLElement {
  const scores = test ? [train, test] : [train];
  const wrong = scores.reduce((sum, { fn, fp }) => sum + fn + fp, 0);
  const total = scores.reduce((sum, { tp, tn }) => sum + tp + tn, wrong);
  const rows = (part: ExampleOutcome[]): HTMLElement[] => part.map((example) => exampleRow(example, explain));
  const showRest = (): void => {
    const rest = rows(examples.slice(firstShown));
    more.replaceWith(...rest);
    rest[0]?.querySelector("summary")?.focus();
  };
  const more = button(`Show ${examples.length - firstShown} more`, showRest, { class: "link" });
  const goal = codeInput("A goal to prove", { placeholder: "any other goal" });
  const proof = html("div", { "aria-live": "polite" });
  const verdict = wrong > 0 ? `It gets ${count(wrong, "example")} wrong.` : "It gets every example right.";
  const cap = total > examples.length ? ` ${examples.length} of the ${total} are listed.` : "";
  return html(
    "div",
    { class: "stack" },
    html("p", { class: "hint" }, `${verdict}${cap} Choose one to see its proof.`),
    html("div", {}, ...rows(examples.slice(0, firstShown)), examples.length > firstShown && more),
    form(() => showProof(proof, goal.value, explain), goal, html("button", {}, "Prove")),
    proof,
  );
}
