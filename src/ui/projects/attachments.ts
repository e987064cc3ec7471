import type { BinaryFile } from '../../formats/binary/bytes.ts';
import { type Content, newId } from './format.ts';

/** By id. Those of the open project are always here. */
export const attachmentBytes = new Map<string, Uint8Array>();

export function attach({ name, bytes }: BinaryFile, isProgram: boolean): Content['attachments'][number] {
  const id = newId();
  attachmentBytes.set(id, bytes);
  return { name, id, isProgram };
}

export function withBytes(attachments: Content['attachments']): (BinaryFile & { isProgram: boolean })[] {
  return attachments.map(({ name, id, isProgram }) => ({
    name,
    isProgram,
    bytes: attachmentBytes.get(id) ?? new Uint8Array(0),
  }));
}

export const asEntries = (attachments: Content['attachments']) =>
  withBytes(attachments).map(({ name, bytes }): [string, Uint8Array] => [name, bytes]);
