import { pageTimeout, readSettings, type TaskSettings } from "../task/document.js";
import { button, html } from "../ui/dom.js";

const numberInput = (placeholder: string, step = "1"): HTMLInputElement =>
  html("input", { type: "number", min: step === "1" ? 1 : 0, step, placeholder });

export class SettingsForm {
  readonly element = html("div", { class: "settings", id: "settings", role: "group", "aria-label": "Settings", hidden: true });
  readonly toggle = button("Settings", () => this.setOpen(this.element.hidden), {
    class: "quiet",
    "aria-expanded": "false",
    "aria-controls": "settings",
  });
  /** Names the settings that differ from the defaults, since they are otherwise out of sight. */
  readonly summary = html("span", { class: "hint settings-summary" });
  private readonly numbers = [
    { name: "timeout", label: "Timeout (s)", input: numberInput(String(pageTimeout), "any") },
    { name: "maxVars", label: "Max variables", input: numberInput("as bias") },
    { name: "maxBody", label: "Max body", input: numberInput("as bias") },
    { name: "maxClauses", label: "Max clauses", input: numberInput("as bias") },
  ] as const;
  private readonly noisy = html("input", { type: "checkbox" });
  private readonly strategy = html(
    "select",
    {},
    html("option", { value: "fast" }, "Fast"),
    html("option", { value: "paper" }, "The paper's loop"),
  );

  constructor(onEdit: () => void) {
    this.element.append(
      ...this.numbers.map(({ label, input }) => html("label", {}, label, input)),
      html("label", { class: "wide" }, "Strategy", this.strategy),
      html("label", { class: "wide check" }, this.noisy, "Noise: allow wrong examples"),
    );
    this.element.addEventListener("input", () => {
      this.summarise();
      onEdit();
    });
  }

  get settings(): TaskSettings {
    const numbers = Object.fromEntries(this.numbers.map(({ name, input }) => [name, input.valueAsNumber]));
    return readSettings({ ...numbers, noisy: this.noisy.checked, strategy: this.strategy.value });
  }

  show(settings: TaskSettings): void {
    for (const { name, input } of this.numbers) input.value = String(settings[name] ?? "");
    this.noisy.checked = settings.noisy ?? false;
    this.strategy.value = settings.strategy ?? "fast";
    this.summarise();
  }

  private setOpen(open: boolean): void {
    this.element.hidden = !open;
    this.toggle.ariaExpanded = String(open);
    if (open) this.element.scrollIntoView({ block: "nearest" });
  }

  private summarise(): void {
    const { noisy, strategy, timeout, maxVars, maxBody, maxClauses } = this.settings;
    const bounded = maxVars ?? maxBody ?? maxClauses;
    const parts = [noisy && "noise", strategy && "paper's loop", timeout && `${timeout} s`, bounded && "own bounds"];
    this.summary.textContent = parts.filter(Boolean).join(" · ");
  }
}
