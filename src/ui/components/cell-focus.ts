import { createContext, type KeyboardEvent } from 'react';

/** A table is one tab stop: the buttons in its cells take this `tabIndex`, and the arrow keys reach them. */
export const CellTabIndex = createContext<number | undefined>(undefined);

const MOVES: Record<string, { rows: number; columns: number } | undefined> = {
  ArrowUp: { rows: -1, columns: 0 },
  ArrowDown: { rows: 1, columns: 0 },
  ArrowLeft: { rows: 0, columns: -1 },
  ArrowRight: { rows: 0, columns: 1 },
};

function buttonsIn(element: Element | null): HTMLElement[] {
  return [...(element?.querySelectorAll('button') ?? [])];
}

function firstButtonInView(scroller: HTMLElement): HTMLElement | undefined {
  const top = scroller.querySelector('th')?.getBoundingClientRect().bottom ?? 0;
  return buttonsIn(scroller.querySelector('tbody')).find((button) => button.getBoundingClientRect().bottom > top);
}

/** The row level with this one, where tables stand side by side. */
function rowInNextTable(row: HTMLTableRowElement, direction: number): Element | null {
  const table = row.closest('table');
  const next = direction < 0 ? table?.previousElementSibling : table?.nextElementSibling;
  return next instanceof HTMLTableElement ? next.rows.item(row.rowIndex) : null;
}

function neighbour(button: HTMLElement, rows: number, columns: number): HTMLElement | undefined {
  const row = button.closest('tr');
  const column = buttonsIn(row).indexOf(button) + columns;
  if (!row) return undefined;
  if (rows === 0) return buttonsIn(row)[column] ?? buttonsIn(rowInNextTable(row, columns))[0];
  const buttons = buttonsIn(rows < 0 ? row.previousElementSibling : row.nextElementSibling);
  return buttons[column] ?? buttons.at(-1);
}

export function moveCellFocus(event: KeyboardEvent<HTMLElement>): void {
  const move = MOVES[event.key];
  if (!move || event.defaultPrevented) return;
  const { target, currentTarget } = event;
  let next: HTMLElement | undefined;
  if (target === currentTarget) next = firstButtonInView(currentTarget);
  else if (target instanceof HTMLButtonElement) next = neighbour(target, move.rows, move.columns);
  if (!next) return;
  event.preventDefault();
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
