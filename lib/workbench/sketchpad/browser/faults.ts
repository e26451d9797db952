import type { Fault } from "../protocol.ts";
import { element, fromTemplate } from "./dom.ts";

const MOST_SHOWN = 50;

export function showFaults(faults: readonly Fault[]): void {
  const placeOf = ({ path, line, column }: Fault): string => (path ? `${path}:${line}:${column}` : "");
  const unique = new Map(faults.map((fault) => [`${placeOf(fault)} ${fault.code}`, fault]));
  const errorsFirst = [...unique.values()].sort((a, b) => a.severity.localeCompare(b.severity));
  const drawn = errorsFirst.slice(0, MOST_SHOWN).map((fault) => {
    const { code, severity, message, excerpt, help = "" } = fault;
    const item = fromTemplate("fault", { code: `${severity} ${code}`, message, place: placeOf(fault), excerpt, help });
    item.dataset.severity = severity;
    return item;
  });
  element("faults").replaceChildren(...drawn);
  element("problems").hidden = !drawn.length;
}
