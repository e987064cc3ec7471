// Which earlier versions of a project are kept.
import type { Content, ProjectRecord } from './format.ts';

export const MAX_VERSIONS = 60;
const INTERVAL_MILLISECONDS = 2 * 60_000;
const LARGE_DELETION = 100;

const workOf = ({ files, attachments, assignment }: Content) => JSON.stringify([files, attachments, assignment]);

function losesText(before: Content, after: Content): boolean {
  const lengthNow = (name: string) =>
    after.files.find((file) => file.name === name)?.text.length ?? Number.NEGATIVE_INFINITY;
  return before.files.some(
    ({ name, text }) => text.length - lengthNow(name) >= Math.min(LARGE_DELETION, Math.max(2, text.length / 2)),
  );
}

/** Whether `stored` is to be kept before `next` takes its place. `latest` is when the newest kept one was saved. */
export function isWorthKeeping(stored: ProjectRecord, next: ProjectRecord, latest: number | undefined): boolean {
  const isDue =
    stored.writer !== next.writer || next.savedAt - (latest ?? Number.NEGATIVE_INFINITY) >= INTERVAL_MILLISECONDS;
  const losesMore = stored.content.attachments.some(
    ({ id }) => !next.content.attachments.some((other) => other.id === id),
  );
  return (
    (isDue || losesMore || losesText(stored.content, next.content)) && workOf(stored.content) !== workOf(next.content)
  );
}

/** Of too many, in order of time: the one in the older half that leaves the smallest gap. The first always stays. */
export function versionToDrop(times: number[]): number | undefined {
  if (times.length <= MAX_VERSIONS) return undefined;
  const gap = (index: number) => times[index + 1] - times[index - 1];
  let chosen = 1;
  for (let index = 2; index < times.length / 2; index++) if (gap(index) < gap(chosen)) chosen = index;
  return times[chosen];
}
