import type { Ending } from '../../machine/machine.ts';
import { RUN_MISTAKES } from '../mistakes/registry.ts';
import type { Hooks, Report, Run, RunMistake } from '../mistakes/rule.ts';
import type { Facts } from './facts.ts';

interface Rule {
  mistake: RunMistake;
  hooks: Hooks;
}

/** The rules that look at one instruction, as a linked list. */
export interface RuleChain {
  before: NonNullable<Hooks['before']>;
  rule: Rule;
  rest: RuleChain | undefined;
}

type SyscallMoment = 'syscall' | 'afterSyscall';

/** Whether one of them must be called every time. */
export function hasUnguardedRule(chain: RuleChain | undefined): boolean {
  return chain !== undefined && (!(chain.rule.hooks.isAwake || chain.rule.hooks.only) || hasUnguardedRule(chain.rest));
}

/** Each `Occasion` that one of them waits for. */
export function occasionsOf(chain: RuleChain | undefined): number {
  return chain ? (chain.rule.hooks.only ?? 0) | occasionsOf(chain.rest) : 0;
}

function without(chain: RuleChain | undefined, rule: Rule): RuleChain | undefined {
  if (!chain) return undefined;
  return chain.rule === rule ? chain.rest : { before: chain.before, rule: chain.rule, rest: without(chain.rest, rule) };
}

/** Calls the rules of the catalogue at their moments, and reports what they find. */
export class Rules {
  private readonly all: Rule[];
  private readonly sleepers: (() => boolean)[];
  private readonly ofSyscalls: Record<
    SyscallMoment,
    { mistake: RunMistake; look: NonNullable<Hooks[SyscallMoment]> }[]
  >;

  constructor(private readonly run: Run) {
    this.all = RUN_MISTAKES.flatMap((mistake) => (mistake.watch ? { mistake, hooks: mistake.watch(run) } : []));
    this.sleepers = this.all.flatMap(({ hooks }) => hooks.isAwake ?? []);
    const lookingAt = (moment: SyscallMoment) =>
      this.all.flatMap(({ mistake, hooks: { [moment]: look } }) => (look ? { mistake, look } : []));
    this.ofSyscalls = { syscall: lookingAt('syscall'), afterSyscall: lookingAt('afterSyscall') };
  }

  watching(facts: Facts): RuleChain | undefined {
    let chain: RuleChain | undefined;
    for (const rule of this.all.toReversed()) {
      const { when, before } = rule.hooks;
      if (before && when?.(facts)) chain = { before, rule, rest: chain };
    }
    return chain;
  }

  before(instruction: { facts: Facts; rules: RuleChain | undefined }): void {
    for (let link = instruction.rules; link !== undefined; link = link.rest) {
      const report = link.before(instruction.facts);
      if (report === undefined || report === false) continue;
      this.report(link.rule.mistake, report);
      if (link.rule.hooks.once) instruction.rules = without(instruction.rules, link.rule);
    }
  }

  isAnyAwake(): boolean {
    return this.sleepers.some((isAwake) => isAwake());
  }

  atSyscall(moment: SyscallMoment, service: number): void {
    for (const { mistake, look } of this.ofSyscalls[moment]) this.report(mistake, look(service));
  }

  /** One ending has one cause, so the first rule that knows it is the last to be asked. */
  atEnd(ending: Ending, last: Facts): void {
    for (const { mistake, hooks } of this.all) {
      const report = ending.status === 'faulted' ? hooks.fault?.(ending.fault, last) : hooks.exit?.(ending.how);
      this.report({ ...mistake, isFatal: true }, report);
      if (report) return;
    }
  }

  private report({ id, check, isFatal = false }: RunMistake, report: Report): void {
    if (!report) return;
    const { at, cause, ...wording } = report;
    // A rule may give a whole `Maker` as the cause.
    const moment = cause && { pc: cause.pc, step: cause.step };
    this.run.context.warn({ check, mistake: id, wording, cause: moment, isFatal }, at);
  }
}
