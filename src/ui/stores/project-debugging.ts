import * as z from 'zod/mini';
import { WATCH_KINDS } from '../../debugger/stops/settings.ts';
import { FIELD_SIZES, type FieldType, SHAPES } from '../../debugger/views/data-spec.ts';

export const FIELD_TYPES = Object.keys(FIELD_SIZES) as FieldType[];

const FIRST_SIGNALS = ['pc', 'irq8', 'irq15'];

const text = z.optional(z.string());
const count = z.optional(z.number());

/** What the user has set up to debug a project. */
export const debuggingSchema = z.object({
  breakpoints: z.array(z.object({ file: z.string(), line: z.number(), condition: text, hitCount: count, log: text })),
  /** Breakpoints at instructions, for code without source. */
  addresses: z._default(z.array(z.number()), []),
  watchpoints: z._default(
    z.array(z.object({ target: z.string(), on: z.enum(WATCH_KINDS), length: count, condition: text })),
    [],
  ),
  watches: z._default(z.array(z.string()), []),
  signals: z._default(z.array(z.string()), FIRST_SIGNALS),
  /** Those of the bitmap's settings that were chosen by hand. */
  bitmap: z._default(z.object({ unitWidth: count, unitHeight: count, width: count, height: count, base: count }), {}),
  dataViews: z._default(
    z.array(
      z.object({
        root: z.string(),
        shape: z.enum(SHAPES),
        element: z.enum(FIELD_TYPES),
        count: z.string(),
        columns: z.string(),
        fields: z.string(),
      }),
    ),
    [],
  ),
});

export type Debugging = z.infer<typeof debuggingSchema>;

export const NO_DEBUGGING: Debugging = {
  breakpoints: [],
  addresses: [],
  watchpoints: [],
  watches: [],
  dataViews: [],
  signals: FIRST_SIGNALS,
  bitmap: {},
};
