import { BookOpen, ChevronDown } from 'lucide-react';
import { SHIPPED_TITLES } from '../assignments/shipped.ts';
import { Button } from '../components/Button.tsx';
import { Menu, MenuGroup, MenuItem } from '../components/Menu.tsx';
import { EXAMPLES } from '../examples.ts';
import { openSource, withAssignments } from './files.ts';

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
      <MenuGroup label="Assignments">
        {Object.entries(SHIPPED_TITLES).map(([folder, title]) => (
          <MenuItem key={folder} onSelect={() => withAssignments(({ openShipped }) => openShipped(folder))}>
            {title}
          </MenuItem>
        ))}
      </MenuGroup>
    </Menu>
  );
}
