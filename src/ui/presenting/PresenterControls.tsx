import { X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button } from '../components/Button.tsx';
import { Select } from '../components/Select.tsx';
import { useCommand } from '../shell/commands.ts';
import { controlVisibleProgram, step, stepBack, travel } from '../simulator/actions.ts';
import { useLab } from '../stores/lab.ts';
import { useMachine } from '../stores/machine.ts';
import { stopPresenting } from './presenting.ts';

const STRIDES = [
  { value: 'step', label: 'Step' },
  { value: 'branch', label: 'Branch' },
  { value: 'miss', label: 'Miss' },
] as const;

type Stride = (typeof STRIDES)[number]['value'];

/** Where the arrow keys have work of their own. */
const TAKES_ARROWS =
  'input, select, textarea, table, dialog, [role=textbox], [role=menu], [role=tab], [role=application]';

/** A clicker sends Page Down and Page Up, or the arrow keys. Back takes back the last click, however far that went. */
export function PresenterControls() {
  const [stride, setStride] = useState<Stride>('step');
  const [visited] = useState<number[]>([]);

  function forward() {
    const { specs, chosen } = useLab.getState();
    visited.push(useMachine.getState().steps);
    if (stride === 'step') step();
    else controlVisibleProgram(stride === 'branch' ? { type: 'nextBranch' } : { type: 'nextMiss', specs, chosen });
  }
  function back() {
    const earlier = visited.findLast((one) => one < useMachine.getState().steps);
    if (stride === 'step' || earlier === undefined) stepBack();
    else travel({ type: 'seek', step: earlier });
  }
  useCommand({ name: 'Click forward', shortcut: 'PageDown', run: forward });
  useCommand({ name: 'Click back', shortcut: 'PageUp', run: back });
  useCommand({ name: 'Stop presenting', run: stopPresenting });
  useEffect(() => {
    function onKeyDown({ key, target, defaultPrevented }: KeyboardEvent) {
      if (defaultPrevented || (target instanceof Element && target.closest(TAKES_ARROWS))) return;
      if (key === 'ArrowRight' || key === 'ArrowDown') forward();
      if (key === 'ArrowLeft' || key === 'ArrowUp') back();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  return (
    <>
      <Select label="Click to next" value={stride} options={STRIDES} onChange={setStride} />
      <Button icon={X} variant="quiet" aria-label="Stop presenting" onClick={stopPresenting}>
        <span>Stop</span>
      </Button>
    </>
  );
}
