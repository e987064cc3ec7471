import type { Execution } from '../execution.ts';
import { explainFault, type FaultExplanation } from '../origins/explain-fault.ts';
import { Errand } from './errand.ts';

/** Explains the fault that ended a run. The explanation stays while the user travels to its causes. */
export class FaultInquiry {
  private readonly errand = new Errand<FaultExplanation>();

  constructor(private readonly execution: Execution) {}

  get explanation(): FaultExplanation | undefined {
    return this.errand.latest?.result;
  }

  work(): boolean {
    const { execution } = this;
    const { ending, steps } = execution.machine;
    if (ending?.status !== 'faulted' || !execution.hasHistory) return false;
    return this.errand.work(steps, () => explainFault(execution, ending.fault));
  }

  reset(): void {
    this.errand.reset();
  }
}
