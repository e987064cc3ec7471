import type { Settings } from '../../analysis/spec.ts';
import { Select } from './Select.tsx';

type Values = Record<string, number | string>;

/** A menu for each setting of a spec, named as the command line names it. */
export function SettingSelects({
  settings,
  values,
  onChange,
}: {
  settings: Settings;
  values: Values;
  onChange(values: Values): void;
}) {
  return Object.entries(settings).map(([name, setting]) => (
    <Select
      key={name}
      label={name}
      value={values[name]}
      options={setting.values.map((value) => ({ value, label: String(value) }))}
      onChange={(value) => onChange({ ...values, [name]: value })}
    />
  ));
}
