import { CONSOLE_LIMIT, type ConsoleSpan } from './frame.ts';

/** Spans stop growing at this length, so that snapshots share all but the last. */
const SPAN_LENGTH = 4096;

export interface ConsoleSnapshot {
  spans: readonly ConsoleSpan[];
  kept: number;
  total: number;
}

/** The console's text: at least its last `CONSOLE_LIMIT` characters, and not many more. */
export class ConsoleLog {
  /** Characters ever added. */
  total = 0;
  /** Changes whenever text is taken back, after which a reader has to start again. */
  edition = 0;
  private spans: ConsoleSpan[] = [];
  private kept = 0;

  add(kind: ConsoleSpan['kind'], whole: string): void {
    const text = whole.length > CONSOLE_LIMIT ? whole.slice(-CONSOLE_LIMIT) : whole;
    if (text === '') return;
    this.total += whole.length;
    this.kept += text.length;
    const last = this.spans.at(-1);
    if (last?.kind === kind && last.text.length < SPAN_LENGTH) {
      this.spans[this.spans.length - 1] = { kind, text: last.text + text };
    } else {
      this.spans.push({ kind, text });
    }
    while (this.kept - this.spans[0].text.length >= CONSOLE_LIMIT) this.kept -= this.spans.shift()?.text.length ?? 0;
  }

  /** The last `count` characters, or as many as the limit allows. */
  tail(count = CONSOLE_LIMIT): ConsoleSpan[] {
    const spans: ConsoleSpan[] = [];
    let wanted = Math.min(count, CONSOLE_LIMIT);
    for (let index = this.spans.length - 1; index >= 0 && wanted > 0; index--) {
      const { kind, text } = this.spans[index];
      const part = text.slice(-wanted);
      wanted -= part.length;
      const later = spans.at(-1);
      if (later?.kind === kind) later.text = part + later.text;
      else spans.push({ kind, text: part });
    }
    return spans.reverse();
  }

  snapshot(): ConsoleSnapshot {
    return { spans: [...this.spans], kept: this.kept, total: this.total };
  }

  restore({ spans, kept, total }: ConsoleSnapshot): void {
    this.spans = [...spans];
    this.kept = kept;
    this.total = total;
    this.edition++;
  }
}
