import { reasonOf } from "../host/protocol.js";
import type { Answers } from "../host/tools.js";
import { codeInput, form, html, type Child } from "../ui/dom.js";
import { highlight } from "../ui/languages.js";

const maxEntries = 20;

function answerLines({ bindings, more, output, error }: Answers): Child[] {
  return [
    output !== "" && html("pre", { class: "hint" }, output),
    bindings.length > 0 && html("pre", {}, highlight(`${bindings.join(" ;\n")}${more || error ? " ;" : "."}`)),
    more && html("p", { class: "hint" }, "There may be more answers."),
    error !== "" && html("pre", { class: "failure" }, error),
    bindings.length === 0 && error === "" && !more && html("pre", {}, "false."),
  ];
}

/** Runs goals, and lists their answers with the newest first. */
export function queryConsole(query: (goal: string) => Promise<Answers>): HTMLElement {
  const input = codeInput("Query", { placeholder: "a goal, such as member(X, [a, b])" });
  const log = html("div", { class: "console", role: "log", "aria-label": "Answers" });
  const run = async (): Promise<void> => {
    const answer = html("div", {}, html("p", { class: "hint" }, "Running…"));
    log.prepend(html("div", {}, html("pre", { class: "goal" }, `?- ${input.value}`), answer));
    log.children[maxEntries]?.remove();
    input.select();
    const failed = (error: unknown): Answers => ({ bindings: [], more: false, output: "", error: reasonOf(error) });
    answer.replaceWith(html("div", {}, ...answerLines(await query(input.value).catch(failed))));
  };
  return html(
    "div",
    { class: "stack" },
    html("p", { class: "hint" }, "Ask the background and the learned program. A goal that runs too long is stopped."),
    form(run, html("code", { "aria-hidden": "true" }, "?-"), input, html("button", {}, "Run")),
    log,
  );
}
