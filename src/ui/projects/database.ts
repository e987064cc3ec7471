import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { attachmentBytes } from './attachments.ts';
import { isReadable, type ProjectRecord, readRecord, stampOf, type Unreadable } from './format.ts';
import { isWorthKeeping, versionToDrop } from './history.ts';

/** A folder on the disk, and the text that each file had there when it was last read or written. */
export interface FolderLink {
  handle: FileSystemDirectoryHandle;
  known: Record<string, string>;
}

/** Every key is, or starts with, the project's id. */
interface Schema extends DBSchema {
  projects: { key: string; value: unknown };
  versions: { key: [string, number]; value: unknown };
  attachments: { key: [string, string]; value: Uint8Array };
  folders: { key: string; value: FolderLink };
}

/** A write that waits its turn. */
export interface Draft {
  record: ProjectRecord;
  /** The stamp of the stored record that this one grew from. */
  base?: string;
  /** What is stored becomes an earlier version, however little has changed. */
  keepsStored?: boolean;
}

const STORES = ['projects', 'versions', 'attachments', 'folders'] as const;
const OPEN_TIMEOUT_MILLISECONDS = 5000;

type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function open(): Promise<IDBPDatabase<Schema>> {
  const forget = () => {
    opening = undefined;
  };
  const opened = openDB<Schema>('phobos', 1, {
    upgrade(created) {
      for (const name of STORES) created.createObjectStore(name);
    },
    // A newer Phobos in another tab wants to upgrade it.
    blocking: () => opened.then((own) => own.close()).then(forget),
    terminated: forget,
  });
  const timeout = new Promise<never>((_, reject) =>
    setTimeout(reject, OPEN_TIMEOUT_MILLISECONDS, new Error('Its storage does not answer')),
  );
  return Promise.race([opened, timeout]);
}

/** After a failure, the next use tries again. */
async function database(): Promise<IDBPDatabase<Schema>> {
  opening ??= open();
  try {
    return await opening;
  } catch (error) {
    opening = undefined;
    throw error;
  }
}

const allOf = (id: string) => IDBKeyRange.bound([id], [id, []]);

/** All of the work is stored, or none of it. */
async function writing<Result>(work: (transaction: Writing) => Promise<Result>): Promise<Result> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  const working = work(transaction).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  const [result, committed] = await Promise.allSettled([working, transaction.done]);
  if (result.status === 'rejected') throw transaction.error ?? result.reason;
  if (committed.status === 'rejected') throw committed.reason;
  return result.value;
}

export async function readProject(id: string): Promise<ProjectRecord | Unreadable | undefined> {
  const raw = await (await database()).get('projects', id);
  return raw === undefined ? undefined : readRecord(id, raw);
}

export async function readAllProjects(): Promise<(ProjectRecord | Unreadable)[]> {
  const { store } = (await database()).transaction('projects');
  const [ids, raws] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, index) => readRecord(id, raws[index]));
}

/** The newest first. */
export async function readVersions(id: string): Promise<ProjectRecord[]> {
  const raws = await (await database()).getAll('versions', allOf(id));
  return raws
    .map((raw) => readRecord(id, raw))
    .filter(isReadable)
    .reverse();
}

export async function loadAttachments({ id: project, content }: ProjectRecord): Promise<void> {
  for (const { id } of content.attachments.filter((one) => !attachmentBytes.has(one.id))) {
    const bytes = await (await database()).get('attachments', [project, id]);
    if (bytes) attachmentBytes.set(id, bytes);
  }
}

async function keepVersion(transaction: Writing, stored: ProjectRecord, { record, keepsStored }: Draft): Promise<void> {
  const versions = transaction.objectStore('versions');
  const times = (await versions.getAllKeys(allOf(stored.id))).map(([, time]) => time);
  if (!keepsStored && !isWorthKeeping(stored, record, times.at(-1))) return;
  await versions.put(stored, [stored.id, stored.savedAt]);
  const dropped = versionToDrop([...times, stored.savedAt]);
  if (dropped === undefined) return;
  await versions.delete([stored.id, dropped]);
  const used = JSON.stringify([record, await versions.getAll(allOf(stored.id))]);
  const attachments = transaction.objectStore('attachments');
  for (const key of await attachments.getAllKeys(allOf(stored.id)))
    if (!used.includes(key[1])) await attachments.delete(key);
}

async function keepAttachments(transaction: Writing, { id: project, content }: ProjectRecord): Promise<void> {
  const attachments = transaction.objectStore('attachments');
  for (const { id } of content.attachments) {
    const bytes = attachmentBytes.get(id);
    if (bytes && !(await attachments.getKey([project, id]))) await attachments.put(bytes, [project, id]);
  }
}

/** Returns `false`, and changes nothing, if the stored record is not the one that the draft grew from. */
export function writeProject(draft: Draft): Promise<boolean> {
  const { record, base } = draft;
  return writing(async (transaction) => {
    const raw = await transaction.objectStore('projects').get(record.id);
    const stored = raw === undefined ? undefined : readRecord(record.id, raw);
    if (stored) {
      if (!isReadable(stored) || (stored.writer !== record.writer && stampOf(stored) !== base)) return false;
      if (stored.writer === record.writer && stored.count >= record.count) return true;
      await keepVersion(transaction, stored, draft);
    }
    await keepAttachments(transaction, record);
    await transaction.objectStore('projects').put(record, record.id);
    return true;
  });
}

/** For good, if `isUnwanted` holds of what is stored at that moment. */
export function eraseProject(id: string, isUnwanted: (stored: ProjectRecord | Unreadable) => boolean): Promise<void> {
  return writing(async (transaction) => {
    if (!isUnwanted(readRecord(id, await transaction.objectStore('projects').get(id)))) return;
    for (const name of ['projects', 'folders'] as const) await transaction.objectStore(name).delete(id);
    for (const name of ['versions', 'attachments'] as const) await transaction.objectStore(name).delete(allOf(id));
  });
}

export const readFolderLink = async (id: string) => (await database()).get('folders', id);
export const writeFolderLink = async (id: string, link: FolderLink) => (await database()).put('folders', link, id);
