import * as Menu from '@radix-ui/react-dropdown-menu';
import { BookOpen, ChevronDown } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { EXAMPLES } from '../examples.ts';
import { openSource } from './files.ts';
import styles from './Toolbar.module.css';

export function ExamplesMenu() {
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>
        <Button icon={BookOpen} variant="quiet">
          Examples
          <ChevronDown aria-hidden />
        </Button>
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content className={styles.menu} align="start" sideOffset={4}>
          {EXAMPLES.map((example) => (
            <Menu.Item key={example.name} className={styles.menuItem} onSelect={() => openSource(example)}>
              {example.title}
              <code>{example.name}</code>
            </Menu.Item>
          ))}
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
