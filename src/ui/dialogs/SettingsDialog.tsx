import { Button } from '../components/Button.tsx';
import { Checkbox } from '../components/Checkbox.tsx';
import { Select } from '../components/Select.tsx';
import { changeSettings, useProject } from '../stores/project.ts';
import { MEMORY_CONFIGURATIONS, type ProjectSettings } from '../stores/project-settings.ts';
import { Actions, Modal, TextField } from './Modal.tsx';

type Switch = Exclude<keyof ProjectSettings, 'memoryConfiguration' | 'programArguments'>;

const SWITCHES: [setting: Switch, label: string, help: string][] = [
  ['strict', 'Strict MARS', "Reject what MARS rejects, such as SPIM's forms"],
  ['delayedBranching', 'Delayed branching', 'The instruction after a branch or jump always runs'],
  ['selfModifyingCode', 'Self-modifying code', 'The program may read and write its code, and run its data'],
  ['bigEndian', 'Big-endian', "A word's most significant byte comes first"],
  ['startAtMain', 'Start at main', 'If that label is global'],
  ['pseudoInstructions', 'Pseudo-instructions', 'Without them, only basic instructions assemble'],
  ['warningsAreErrors', 'Warnings are errors', 'A program with a warning does not run'],
  ['activeFileOnly', 'Assemble only the file on show', 'Other files come in only by .include'],
];

const CONFIGURATIONS = MEMORY_CONFIGURATIONS.map((value) => ({ value, label: value }));

export function SettingsDialog({ onClose }: { onClose(): void }) {
  const settings = useProject((project) => project.settings);
  return (
    <Modal title="Settings" onClose={onClose} onSubmit={onClose}>
      {SWITCHES.map(([setting, label, help]) => (
        <Checkbox
          key={setting}
          checked={settings[setting]}
          onChange={(checked) => changeSettings({ [setting]: checked })}
        >
          {label}
          <small>{help}</small>
        </Checkbox>
      ))}
      <Select
        label="Memory configuration"
        value={settings.memoryConfiguration}
        options={CONFIGURATIONS}
        onChange={(memoryConfiguration) => changeSettings({ memoryConfiguration })}
      />
      <TextField
        label="Program arguments"
        value={settings.programArguments}
        onChange={(programArguments) => changeSettings({ programArguments })}
      />
      <Actions>
        <Button type="submit" variant="primary">
          Done
        </Button>
      </Actions>
    </Modal>
  );
}
