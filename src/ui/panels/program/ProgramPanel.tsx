import { useMemo } from 'react';
import type { Statement } from '../../../assembler/program.ts';
import type { SourceMap } from '../../../assembler/source-map.ts';
import { disassemble, readableNotation } from '../../../isa/disassemble.ts';
import { hex } from '../../../isa/hex.ts';
import { type Column, DataTable } from '../../components/DataTable.tsx';
import { Link } from '../../components/Link.tsx';
import { EmptyHint } from '../../components/Panel.tsx';
import { isAtFullSpeed, selectPc, useMachine } from '../../stores/machine.ts';
import { revealMemory, revealSource } from '../../stores/navigation.ts';
import styles from './program.module.css';

function addressCell({ address }: Statement) {
  return (
    <Link title="Show in memory" onClick={() => revealMemory(address)}>
      {hex(address)}
    </Link>
  );
}

function sourceCell({ address, location, part }: Statement, sourceMap: SourceMap) {
  const label = sourceMap.labelAt(address);
  if (!location) return label && <b>{label}:</b>;
  const line = sourceMap.lineText(location);
  return (
    <span title={line.trim()}>
      <span className={styles.line}>
        <Link title={`Go to line ${location.line}`} onClick={() => revealSource(location)}>
          {location.line}
        </Link>
      </span>{' '}
      {label && <b>{label}: </b>}
      {part === 0 ? sourceMap.statementText(location) : <span className={styles.continued}>continued</span>}
    </span>
  );
}

function columnsFor(sourceMap: SourceMap): Column<Statement>[] {
  const notation = readableNotation((address) => sourceMap.labelAt(address));
  function basicCell({ word, address }: Statement) {
    const text = disassemble(word, address, notation);
    return <span title={text}>{text}</span>;
  }
  return [
    { id: 'address', header: 'Address', width: '5.8rem', isRowHeader: true, cell: addressCell },
    {
      id: 'code',
      header: 'Code',
      width: '5.8rem',
      cell: ({ word }) => <span className={styles.code}>{hex(word)}</span>,
    },
    { id: 'basic', header: 'Basic instruction', cell: basicCell },
    { id: 'source', header: 'Source line', cell: (statement) => sourceCell(statement, sourceMap) },
  ];
}

function Listing({ sourceMap }: { sourceMap: SourceMap }) {
  const columns = useMemo(() => columnsFor(sourceMap), [sourceMap]);
  const current = useMachine((machine) =>
    machine.run.status === 'exited' || isAtFullSpeed(machine) ? -1 : sourceMap.indexAt(selectPc(machine)),
  );
  const rows = sourceMap.program.statements;
  return (
    <div className={styles.listing}>
      <DataTable label="Instructions" columns={columns} rows={rows} current={current} minWidth="32rem" />
    </div>
  );
}

export default function ProgramPanel() {
  const sourceMap = useMachine((machine) => machine.sourceMap);
  if (sourceMap?.program.statements.length) return <Listing sourceMap={sourceMap} />;
  return <EmptyHint>Each instruction's address and machine code appear here when you run or step a program.</EmptyHint>;
}
