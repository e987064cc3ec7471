import { BookOpen, ChevronDown } from 'lucide-react';
import { SHIPPED_TITLES } from '../assignments/shipped.ts';
import { Button } from '../components/Button.tsx';
import { Menu, MenuGroup, MenuItem } from '../components/Menu.tsx';
import { DEVICE_EXAMPLES, EXAMPLES } from '../examples.ts';
import { chooseLayout, revealPanel } from '../stores/navigation.ts';
import { openSource, withAssignments } from './files.ts';

function openWithDevices({ name, text, panel }: (typeof DEVICE_EXAMPLES)[number]): void {
  openSource({ name, text });
  chooseLayout('Devices');
  revealPanel(panel);
}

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
      <MenuGroup label="Devices and interrupts">
        {DEVICE_EXAMPLES.map((example) => (
          <MenuItem key={example.name} onSelect={() => openWithDevices(example)}>
            {example.title}
            <code>{example.name}</code>
          </MenuItem>
        ))}
      </MenuGroup>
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
