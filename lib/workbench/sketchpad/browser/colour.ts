export function isColour(value: string): boolean {
  return CSS.supports("color", value) && !/var\(|^(?:inherit|initial|unset|revert(?:-layer)?)$/i.test(value);
}

/** A colour picker takes only `#rrggbb`, and a canvas converts from any colour space. */
export function toHex(colour: string): string {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return "#000000";
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const channels = [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
