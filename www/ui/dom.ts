// Builds elements. Strings only ever become text nodes and attribute values, so users' text stays text.

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : String(value));
  }
  return setChildren(element, ...children);
}

export function setChildren<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, onClick: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => void onClick());
  return element;
}

export function form(onSubmit: () => unknown, ...children: Child[]): HTMLFormElement {
  const element = html("form", { class: "inline-form" }, ...children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    void onSubmit();
  });
  return element;
}

export function codeInput(label: string, attributes: Attributes = {}): HTMLInputElement {
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return html("input", { type: "text", class: "code", required: true, "aria-label": label, ...plain, ...attributes });
}

/** A constructed sheet, unlike a style element, needs no exception in a Content-Security-Policy. */
export function styleSheet(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

export function download(name: string, blob: Blob): void {
  const url = URL.createObjectURL(blob);
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A button that copies text, and says for a moment how that went. */
export function copyButton(label: string, text: () => string, attributes: Attributes = {}): HTMLButtonElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      element.textContent = "Copied";
    } catch {
      element.textContent = "Copying is blocked";
    }
    setTimeout(() => (element.textContent = label), 1500);
  };
  const element = button(label, copy, { "aria-live": "polite", ...attributes });
  return element;
}
