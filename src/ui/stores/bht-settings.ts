import * as z from 'zod/mini';
import { bhtSettingsProblem } from '../../analysis/bht-types.ts';

export const bhtSchema = z
  .object({ entries: z.number(), history: z.number(), initial: z.enum(['taken', 'not-taken']) })
  .check(z.refine((settings) => !bhtSettingsProblem(settings)));
