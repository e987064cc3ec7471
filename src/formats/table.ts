export type Cell = string | number | null | undefined;

/** The first row is the header. */
export type Table = Cell[][];

function csvField(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would take such text for a formula.
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(table: Table): string {
  return table.map((row) => `${row.map(csvField).join(',')}\n`).join('');
}

/** Columns for a terminal, with numbers to the right. */
export function toColumns(table: Table): string {
  const texts = table.map((row) => row.map((cell) => String(cell ?? '-')));
  const widths = texts[0].map((_, column) => texts.reduce((width, row) => Math.max(width, row[column].length), 0));
  const isText = texts[0].map((_, column) => table.slice(1).some((row) => typeof row[column] === 'string'));
  const line = (row: string[]) =>
    row.map((text, column) => (isText[column] ? text.padEnd(widths[column]) : text.padStart(widths[column])));
  return texts.map((row) => `${line(row).join('  ').trimEnd()}\n`).join('');
}

export const rounded = (value: number, digits: number) => Number(value.toFixed(digits));

/** A share from 0 to 1, as a number of per cent. */
export const percent = (share: number | null) => (share === null ? null : rounded(100 * share, 2));
