import type { Position } from "../lib/analysis/index/positions.ts";
import { inert } from "../lib/diagnostics/render.ts";
import { paintFor } from "./terminal.ts";

type Colour = Parameters<ReturnType<typeof paintFor>>[0];

/** Text, with or without a colour. */
export type Cell = string | [colour: Colour, text: string];

const textIn = (cell: Cell): string => inert(typeof cell === "string" ? cell : cell[1]);
/** A longer cell does not widen its column. It only shifts the rest of its own row. */
const WIDEST_COLUMN = 48;

export function where(position: Position | null): string {
  return position ? `${position.path}:${position.line}:${position.column}` : "built in";
}

/** A command's text output. Control characters in it are made harmless before they reach the terminal. */
export class Report {
  readonly #paint = paintFor(process.stdout);
  readonly #lines: string[] = [];

  line(...cells: Cell[]): void {
    this.#lines.push(
      cells
        .map((cell) => this.#show(cell))
        .join("")
        .trimEnd(),
    );
  }

  /** Starts a section, after a blank line. */
  heading(title: string, aside = ""): void {
    if (this.#lines.length) this.line();
    this.line(["bold", title], ...(aside ? (["  ", ["dim", aside]] satisfies Cell[]) : []));
  }

  /** Indented rows whose cells line up. */
  table(rows: readonly Cell[][]): void {
    const widths: number[] = [];
    for (const row of rows) {
      for (const [column, cell] of row.slice(0, -1).entries()) {
        const { length } = textIn(cell);
        widths[column] = Math.max(widths[column] ?? 0, length > WIDEST_COLUMN ? 0 : length);
      }
    }
    for (const row of rows) {
      let excess = 0;
      const cells = row.flatMap((cell, column) => {
        const room = (widths[column] ?? 0) - textIn(cell).length - excess;
        excess = Math.max(-room, 0);
        return [cell, " ".repeat(Math.max(room, 0) + 2)];
      });
      this.line("  ", ...cells);
    }
  }

  /** A heading and its table, unless that is empty. */
  section(title: string, rows: readonly Cell[][]): void {
    if (!rows.length) return;
    this.heading(title);
    this.table(rows);
  }

  print(): void {
    console.log(this.#lines.join("\n"));
  }

  #show(cell: Cell): string {
    return typeof cell === "string" || !cell[1] ? textIn(cell) : this.#paint(cell[0], textIn(cell));
  }
}
