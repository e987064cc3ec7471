import { useState } from 'react';
import { messageParts } from '../../debugger/expressions/message.ts';
import { parseExpression } from '../../debugger/expressions/parse.ts';
import type { SourceLine } from '../../debugger/stops/settings.ts';
import { useRevealRequest } from '../stores/navigation.ts';
import { breakpointsIn, setBreakpoints } from '../stores/project.ts';
import { FormDialog, TextField } from './Modal.tsx';

function Form({ place: { file, line }, onClose }: { place: SourceLine; onClose(): void }) {
  const known = breakpointsIn(file).find((breakpoint) => breakpoint.line === line);
  const [condition, setCondition] = useState(known?.condition ?? '');
  const [hitCount, setHitCount] = useState(String(known?.hitCount ?? ''));
  const [log, setLog] = useState(known?.log ?? '');

  function save() {
    if (!/^([1-9]\d{0,14})?$/.test(hitCount.trim())) throw new Error('The hit count is a whole number from 1 up.');
    if (condition.trim() !== '') parseExpression(condition.trim());
    messageParts(log);
    const options = {
      condition: condition.trim() || undefined,
      hitCount: Number(hitCount) || undefined,
      log: log || undefined,
    };
    setBreakpoints(file, [...breakpointsIn(file), { file, line, ...options }]);
  }

  return (
    <FormDialog verb="Set" title={`Breakpoint at line ${line}`} onClose={onClose} onSubmit={save}>
      <TextField
        label="Condition"
        placeholder="$t0 == 5 && word[array + 4*$s0] < 0"
        value={condition}
        onChange={setCondition}
      />
      <TextField label="Hit count" placeholder="Stop from this pass on" value={hitCount} onChange={setHitCount} />
      <TextField
        label="Log message"
        placeholder="Instead of stopping: i = {$t0}, p = {$a0:x}"
        value={log}
        onChange={setLog}
      />
    </FormDialog>
  );
}

export function BreakpointDialog() {
  const [place, setPlace] = useState<SourceLine>();
  useRevealRequest('breakpoint', setPlace);
  return place && <Form place={place} onClose={() => setPlace(undefined)} />;
}
