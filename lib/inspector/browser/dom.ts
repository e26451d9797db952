type Child = Node | string | false | null | undefined;

/** Strings among the children become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const created = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, value);
  created.append(...children.filter((it): it is Node | string => Boolean(it)));
  return created;
}

/** A button that shows a picture, drawn by a path on a grid of 16. */
export function iconButton(label: string, path: string, onClick: () => void): HTMLButtonElement {
  const [svg, line] = ["svg", "path"].map((it) => document.createElementNS("http://www.w3.org/2000/svg", it));
  line?.setAttribute("d", path);
  svg?.setAttribute("viewBox", "0 0 16 16");
  svg?.setAttribute("aria-hidden", "true");
  svg?.append(line ?? "");
  const button = element("button", { type: "button", class: "icon", "aria-label": label, title: label }, svg);
  button.addEventListener("click", onClick);
  return button;
}
