import type { Remark } from '../../debugger/origins/wording.ts';
import { CodeLink } from './Link.tsx';

/** Sentences, each of which leads to its line and time. */
export function Remarks({ remarks }: { remarks: Remark[] }) {
  return remarks.map(({ text, pc, step }) => (
    <span key={`${text} ${step}`}>
      {' '}
      {text}
      {pc !== undefined && (
        <>
          {' at '}
          <CodeLink pc={pc} step={step} />
        </>
      )}
      .
    </span>
  ));
}
