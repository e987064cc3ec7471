// IndexedDB writes later, and a tab can die first. So each draft goes into `localStorage` at once, until it is stored.
import { create } from 'zustand';
import { ifAllowed } from '../stores/saved-state.ts';
import { type Draft, loadAttachments, writeProject } from './database.ts';
import { isReadable, newId, type ProjectRecord, readRecord } from './format.ts';

const DRAFT_PREFIX = 'phobos.draft.';
const RETRY_MILLISECONDS = 10_000;

/** Why the latest changes are not stored. */
export const useStorageProblem = create<{ problem: string | undefined }>(() => ({ problem: undefined }));

const keyOf = ({ id, writer }: ProjectRecord) => `${DRAFT_PREFIX}${id}.${writer}`;

function describe(error: unknown): string {
  const { name } = error as Error;
  if (name === 'QuotaExceededError') return "The browser's storage is full";
  return name === 'VersionError'
    ? "A newer Phobos has taken over the browser's storage"
    : 'The browser does not let Phobos store anything';
}

export interface QueueListener {
  onStored(record: ProjectRecord): void;
  /** Another tab had changed the project, so the draft has become `copy`. */
  onConflict(record: ProjectRecord, copy: ProjectRecord): void;
}

export class WriteQueue {
  /** The latest draft of each project and writer. */
  private readonly waiting = new Map<string, Draft>();
  private writing: Promise<void> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: QueueListener) {}

  get unstored(): ProjectRecord[] {
    return [...this.waiting.values()].map(({ record }) => record);
  }

  add(draft: Draft): void {
    const key = keyOf(draft.record);
    const keepsStored = draft.keepsStored || this.waiting.get(key)?.keepsStored;
    this.waiting.set(key, { ...draft, keepsStored });
    ifAllowed(() => localStorage.setItem(key, JSON.stringify(draft)));
    this.flush();
  }

  drop(id: string): void {
    for (const record of this.unstored) if (record.id === id) this.forget(keyOf(record));
  }

  /** Takes up what closed tabs have left. To store a living tab's draft as well does no harm. */
  async recover(): Promise<void> {
    for (const key of ifAllowed(() => Object.keys(localStorage))?.filter((one) => one.startsWith(DRAFT_PREFIX)) ?? []) {
      const draft: Partial<Draft> | undefined = ifAllowed(() => JSON.parse(localStorage.getItem(key) ?? ''));
      const record = readRecord(draft?.record?.id ?? '', draft?.record);
      if (!isReadable(record)) continue;
      await loadAttachments(record).catch(() => {});
      this.waiting.set(key, { record, base: draft?.base });
    }
    await this.flush();
  }

  /** Settles when all is stored, or cannot be. */
  flush(): Promise<void> {
    this.writing ??= Promise.resolve().then(() => this.writeAll());
    return this.writing;
  }

  private forget(key: string): void {
    this.waiting.delete(key);
    ifAllowed(() => localStorage.removeItem(key));
  }

  private async writeAll(): Promise<void> {
    clearTimeout(this.retry);
    const failed = new Set<Draft>();
    let problem: string | undefined;
    for (;;) {
      const next = [...this.waiting].find(([, draft]) => !failed.has(draft));
      if (!next) break;
      await this.write(...next).catch((error) => {
        failed.add(next[1]);
        problem = describe(error);
      });
    }
    this.writing = undefined;
    useStorageProblem.setState({ problem: this.waiting.size > 0 ? problem : undefined });
    if (this.waiting.size > 0) this.retry = setTimeout(() => this.flush(), RETRY_MILLISECONDS);
  }

  private async write(key: string, draft: Draft): Promise<void> {
    const isStored = await writeProject(draft);
    const latest = this.waiting.get(key) ?? draft;
    if (isStored) {
      if (latest === draft) this.forget(key);
      this.listener.onStored(draft.record);
      return;
    }
    const copy = { ...latest.record, id: newId(), name: `${latest.record.name} (copy)` };
    this.add({ record: copy });
    this.forget(key);
    this.listener.onConflict(latest.record, copy);
  }
}
