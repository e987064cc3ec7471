import type { TraceBatch } from '../machine/trace-buffer.ts';

/**
 * An analysis that is fed a run's trace. So that it can be rewound, all its state lies in its own fields, as numbers,
 * typed arrays, arrays, maps and objects of these. A frozen object counts as a constant.
 */
export interface TraceModel {
  /** It needs loads and stores, not only branches and jumps. */
  readonly needsAccesses: boolean;
  consume(batch: TraceBatch): void;
}

type Fields = Record<string, unknown>;
type Numbers = Float64Array;

const isConstant = (value: unknown) =>
  typeof value !== 'object' || value === null || (!ArrayBuffer.isView(value) && Object.isFrozen(value));
const isInstance = (value: unknown) =>
  !isConstant(value) &&
  !ArrayBuffer.isView(value) &&
  !(value instanceof Map) &&
  !Array.isArray(value) &&
  Object.getPrototypeOf(value) !== Object.prototype;

/** A deep copy that has only data, and what it weighs. */
export function saveState(model: object): { saved: unknown; bytes: number } {
  let bytes = 0;
  function copy(value: unknown): unknown {
    bytes += 16;
    if (isConstant(value)) return value;
    if (ArrayBuffer.isView(value)) {
      bytes += value.byteLength + 128;
      return (value as Numbers).slice();
    }
    if (Array.isArray(value)) return value.map(copy);
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [copy(key), copy(item)]));
    return Object.fromEntries(Object.entries(value as Fields).map(([name, field]) => [name, copy(field)]));
  }
  return { saved: copy(model), bytes };
}

function restored(current: unknown, saved: unknown): unknown {
  if (isConstant(saved)) return saved;
  if (ArrayBuffer.isView(saved)) return (saved as Numbers).slice();
  if (Array.isArray(saved))
    return saved.map((item, index) => restored((current as unknown[] | undefined)?.[index], item));
  if (saved instanceof Map) return new Map([...saved].map(([key, item]) => [key, restored(undefined, item)]));
  // An instance of a class is filled in place, so that it keeps its methods.
  const target = (isInstance(current) ? current : {}) as Fields;
  for (const [name, field] of Object.entries(saved as Fields)) target[name] = restored(target[name], field);
  return target;
}

export function restoreState(model: object, saved: unknown): void {
  restored(model, saved);
}
