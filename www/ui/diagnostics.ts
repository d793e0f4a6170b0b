import type { Diagnostic } from "../host/types.js";
import { button, html } from "./dom.js";

export type GoTo = (diagnostic: Diagnostic) => void;

const maxShown = 50;
const severityNames = { error: "Error", warning: "Warning", info: "Note" };

/** Each diagnostic is a button that goes to its place. */
export function diagnosticList(diagnostics: Diagnostic[], goTo: GoTo): HTMLElement | undefined {
  if (diagnostics.length === 0) return undefined;
  const items = diagnostics.slice(0, maxShown).map((diagnostic) => {
    const { severity, file, line, column, message } = diagnostic;
    const item = button("", () => goTo(diagnostic), { class: `diagnostic ${severity}` });
    item.append(html("b", {}, severityNames[severity]), " ", html("code", {}, `${file}:${line}:${column}`), " ", message);
    return html("li", {}, item);
  });
  const hidden = diagnostics.length - maxShown;
  return html("ul", { class: "diagnostics" }, ...items, hidden > 0 && html("li", {}, `and ${hidden} more`));
}
