import { useState } from 'react';
import { CP0_REGISTERS, Reg } from '../../../isa/registers.ts';
import { TableScroller } from '../../components/DataTable.tsx';
import { EmptyHint, PanelBar } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { useMachine } from '../../stores/machine.ts';
import type { Format } from '../../values/format.ts';
import { ConditionFlags, FloatTable, WordTable } from './RegisterTables.tsx';
import styles from './registers.module.css';

const SETS = [
  { value: 'general', label: 'General' },
  { value: 'float', label: 'Floating point' },
  { value: 'cp0', label: 'Coprocessor 0' },
] as const;

const WORD_FORMATS = [
  { value: 'hex', label: 'Hex' },
  { value: 'signed', label: 'Signed' },
  { value: 'unsigned', label: 'Unsigned' },
  { value: 'binary', label: 'Binary' },
  { value: 'character', label: 'Character' },
] as const;

const FLOAT_FORMATS = [
  { value: 'real', label: 'Decimal' },
  { value: 'hex', label: 'Hex' },
] as const;

const GENERAL = [...Array(32).keys()];
const LEFT_HALF = [Reg.Pc, ...GENERAL.slice(0, 16)];
const RIGHT_HALF = [...GENERAL.slice(16), Reg.Hi, Reg.Lo];

export default function RegistersPanel() {
  const hasProgram = useMachine(({ program }) => program !== null);
  const [set, setSet] = useState<(typeof SETS)[number]['value']>('general');
  const [wordFormat, setWordFormat] = useState<Format>('hex');
  const [floatFormat, setFloatFormat] = useState<Format>('real');
  if (!hasProgram) return <EmptyHint>The registers appear once the program assembles.</EmptyHint>;

  return (
    <>
      <PanelBar>
        <Select label="Show" value={set} options={SETS} onChange={setSet} />
        {set === 'float' ? (
          <Select label="Format" value={floatFormat} options={FLOAT_FORMATS} onChange={setFloatFormat} />
        ) : (
          <Select label="Format" value={wordFormat} options={WORD_FORMATS} onChange={setWordFormat} />
        )}
      </PanelBar>
      {set === 'float' && <ConditionFlags />}
      <TableScroller className={styles.tables} data-wide={(set !== 'float' && wordFormat === 'binary') || undefined}>
        {set === 'general' && (
          <>
            <WordTable label="PC and registers 0 to 15" slots={LEFT_HALF} format={wordFormat} />
            <WordTable label="Registers 16 to 31, HI and LO" slots={RIGHT_HALF} format={wordFormat} />
          </>
        )}
        {set === 'float' && <FloatTable format={floatFormat} />}
        {set === 'cp0' && (
          <WordTable label="Coprocessor 0" slots={CP0_REGISTERS} format={wordFormat} nameWidth="6.2rem" />
        )}
      </TableScroller>
    </>
  );
}
