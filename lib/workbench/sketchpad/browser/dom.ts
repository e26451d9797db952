type ElementClass<Kind> = abstract new () => Kind;

function checked<Kind extends Element>(found: Element | null, kind: ElementClass<Kind>, name: string): Kind {
  if (found instanceof kind) return found;
  throw new Error(`The sketchpad's page lacks "${name}".`);
}

export function byId<Kind extends Element>(id: string, kind: ElementClass<Kind>): Kind {
  return checked(document.getElementById(id), kind, id);
}

export function element(id: string): HTMLElement {
  return byId(id, HTMLElement);
}

export function find<Kind extends Element>(root: Element, selector: string, kind: ElementClass<Kind>): Kind {
  return checked(root.querySelector(selector), kind, selector);
}

export function part(root: Element, name: string): HTMLElement {
  return find(root, `[data-part="${name}"]`, HTMLElement);
}

/** A copy of one of the page's templates, with its parts filled. Whatever the texts hold, they stay text. */
export function fromTemplate(id: string, texts: Record<string, string> = {}): HTMLElement {
  const { content } = byId(id, HTMLTemplateElement);
  const copy = checked(document.importNode(content, true).firstElementChild, HTMLElement, id);
  for (const [name, text] of Object.entries(texts)) part(copy, name).textContent = text;
  return copy;
}

export interface Segment<Value> {
  label: string;
  value: Value;
  title?: string;
}

/** Fills a row with radio buttons, and gives the function that checks the one with a value. */
export function fillSegments<Value>(
  row: HTMLElement,
  name: string,
  options: readonly Segment<Value>[],
  onPick: (value: Value) => void,
): (value: Value) => void {
  const segments = options.map(({ label, value, title }) => {
    const segment = fromTemplate("segment", { label });
    const input = find(segment, "input", HTMLInputElement);
    if (title) segment.title = title;
    input.name = name;
    input.addEventListener("change", () => onPick(value));
    return { segment, input, value };
  });
  row.replaceChildren(...segments.map(({ segment }) => segment));
  return (current) => {
    for (const { input, value } of segments) input.checked = value === current;
  };
}

export function isPressed(button: HTMLElement): boolean {
  return button.getAttribute("aria-pressed") === "true";
}

export function onToggle(button: HTMLElement, onChange: () => void): void {
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", String(!isPressed(button)));
    onChange();
  });
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
