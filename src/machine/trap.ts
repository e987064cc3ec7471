import type { FaultDetail } from './fault.ts';

/** Thrown out of an instruction that raises an exception. Not an `Error`: a stack trace would only cost time. */
export class Trap {
  constructor(readonly detail: FaultDetail) {}
}
