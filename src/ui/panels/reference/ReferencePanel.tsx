import { useState } from 'react';
import controls from '../../components/controls.module.css';
import { EmptyHint, Muted, PanelBar, PanelBody, PanelItem, PanelList } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { TAKES_FOCUS } from '../../layout/panel-focus.ts';
import { type Entry, findEntries, KINDS } from './entries.ts';

const OPTIONS = (['All', ...KINDS] as const).map((value) => ({ value, label: value }));

function Item({ entry: { kind, forms, help, detail } }: { entry: Entry }) {
  const [first, ...others] = forms;
  return (
    <PanelItem>
      <code>
        <b>{first}</b>
      </code>{' '}
      {(detail || kind === 'Pseudo-instructions') && <Muted>({detail ?? 'pseudo'})</Muted>}
      <div>{help}</div>
      {others.length > 0 && (
        <Muted>
          Also <code>{others.join('; ')}</code>
        </Muted>
      )}
    </PanelItem>
  );
}

export default function ReferencePanel() {
  const [query, setQuery] = useState('');
  const [kind, setKind] = useState<Entry['kind'] | 'All'>('All');
  const entries = findEntries(query, kind);
  return (
    <>
      <PanelBar>
        <div className={controls.entry}>
          <input
            className={controls.input}
            type="search"
            aria-label="Search the reference"
            {...TAKES_FOCUS}
            placeholder="sltu, shift, read string, 42"
            spellCheck={false}
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        </div>
        <Select label="Kind" hideLabel value={kind} options={OPTIONS} onChange={setKind} />
      </PanelBar>
      <PanelBody key={query + kind}>
        {entries.length === 0 && <EmptyHint>No instruction, syscall or directive has those words.</EmptyHint>}
        <PanelList label="Entries">
          {entries.map((entry) => (
            <Item key={entry.name} entry={entry} />
          ))}
        </PanelList>
      </PanelBody>
    </>
  );
}
