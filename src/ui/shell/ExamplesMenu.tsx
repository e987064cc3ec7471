import { BookOpen, ChevronDown } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { Menu, MenuItem } from '../components/Menu.tsx';
import { EXAMPLES } from '../examples.ts';
import { openSource } from './files.ts';

export function ExamplesMenu() {
  const trigger = (
    <Button icon={BookOpen} variant="quiet">
      Examples
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {EXAMPLES.map((example) => (
        <MenuItem key={example.name} onSelect={() => openSource(example)}>
          {example.title}
          <code>{example.name}</code>
        </MenuItem>
      ))}
    </Menu>
  );
}
