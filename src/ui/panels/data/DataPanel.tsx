import { Plus, X } from 'lucide-react';
import { type DataSpec, SHAPES } from '../../../debugger/views/data-spec.ts';
import { Button, IconButton } from '../../components/Button.tsx';
import controls from '../../components/controls.module.css';
import { EmptyHint, PanelBar, PanelBody, Problem } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { useView } from '../../simulator/client.ts';
import { useMachine } from '../../stores/machine.ts';
import { changeDebugging, useProject } from '../../stores/project.ts';
import { FIELD_TYPES } from '../../stores/project-debugging.ts';
import styles from './data.module.css';
import { Graph } from './Graph.tsx';
import { Grid } from './Grid.tsx';

const SHAPE_NAMES = {
  array: 'Array',
  string: 'String',
  matrix: 'Matrix',
  struct: 'Struct',
  list: 'Linked list',
  tree: 'Binary tree',
};
const SHAPE_OPTIONS = SHAPES.map((value) => ({ value, label: SHAPE_NAMES[value] }));
const TYPE_OPTIONS = FIELD_TYPES.map((value) => ({ value, label: value }));
const USUAL_FIELDS: Partial<Record<DataSpec['shape'], string>> = {
  struct: 'x: word, y: word',
  list: 'value: word, next: ptr',
  tree: 'value: word, left: ptr, right: ptr',
};

function addView(): void {
  const label = useMachine.getState().program?.symbols.find(({ kind }) => kind === 'data');
  const spec: DataSpec = {
    root: label?.name ?? '$sp',
    shape: 'array',
    element: 'word',
    count: '',
    columns: '4',
    fields: '',
  };
  changeDebugging(({ dataViews }) => ({ dataViews: [...dataViews, spec] }));
}

function Settings({ spec, index }: { spec: DataSpec; index: number }) {
  const change = (changes: Partial<DataSpec>) =>
    changeDebugging(({ dataViews }) => ({ dataViews: dataViews.with(index, { ...spec, ...changes }) }));
  const remove = () => changeDebugging(({ dataViews }) => ({ dataViews: dataViews.toSpliced(index, 1) }));
  function changeShape(shape: DataSpec['shape']) {
    const areOwnFields = spec.fields !== '' && !Object.values(USUAL_FIELDS).includes(spec.fields);
    change({ shape, fields: areOwnFields ? spec.fields : (USUAL_FIELDS[shape] ?? '') });
  }
  const field = (key: 'root' | 'count' | 'columns' | 'fields', label: string, placeholder?: string) => (
    <label className={styles.field} data-key={key}>
      {label}
      <input
        className={controls.input}
        spellCheck={false}
        placeholder={placeholder}
        value={spec[key]}
        onChange={({ target }) => change({ [key]: target.value })}
      />
    </label>
  );
  const { shape } = spec;
  const hasElements = shape === 'array' || shape === 'matrix';
  return (
    <PanelBar>
      <Select label="Shape" hideLabel value={shape} options={SHAPE_OPTIONS} onChange={changeShape} />
      {field('root', 'At', 'label, $s0 or word[head]')}
      {hasElements && (
        <Select
          label="Element"
          hideLabel
          value={spec.element}
          options={TYPE_OPTIONS}
          onChange={(element) => change({ element })}
        />
      )}
      {hasElements && field('count', shape === 'array' ? 'Count' : 'Rows', 'all')}
      <IconButton label="Remove this view" icon={X} onClick={remove} />
      {shape === 'matrix' && field('columns', 'Columns')}
      {shape in USUAL_FIELDS && field('fields', 'Fields')}
    </PanelBar>
  );
}

function Structure({ spec, index }: { spec: DataSpec; index: number }) {
  const picture = useView('data', spec);
  return (
    <section className={styles.view} aria-label={`${SHAPE_NAMES[spec.shape]} at ${spec.root}`}>
      <Settings spec={spec} index={index} />
      <div className={styles.picture}>
        {picture && 'problem' in picture && <Problem>{picture.problem}</Problem>}
        {picture && 'cells' in picture && <Grid picture={picture} />}
        {picture && 'nodes' in picture && <Graph picture={picture} isTree={spec.shape === 'tree'} />}
      </div>
    </section>
  );
}

export default function DataPanel() {
  const specs = useProject((project) => project.dataViews);
  return (
    <PanelBody>
      {specs.map((spec, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: every part of a view can be edited, so its place is its identity
        <Structure key={index} spec={spec} index={index} />
      ))}
      {specs.length === 0 && (
        <EmptyHint>Draw a label or pointer as an array, string, matrix, struct, linked list or binary tree.</EmptyHint>
      )}
      <Button className={styles.add} icon={Plus} onClick={addView}>
        Add a view
      </Button>
    </PanelBody>
  );
}
