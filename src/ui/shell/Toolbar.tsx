import {
  FilePlus,
  FolderOpen,
  HardDriveDownload,
  type LucideIcon,
  Moon,
  Pause,
  Play,
  RotateCcw,
  Save,
  Settings,
  StepForward,
  Sun,
} from 'lucide-react';
import { type ChangeEvent, type ComponentType, useState } from 'react';
import { IconButton } from '../components/Button.tsx';
import { DumpDialog } from '../dialogs/DumpDialog.tsx';
import { SettingsDialog } from '../dialogs/SettingsDialog.tsx';
import { LayoutMenu } from '../layout/LayoutMenu.tsx';
import { pause, reset, run, step } from '../simulator/actions.ts';
import { isFinished, useMachine } from '../stores/machine.ts';
import { chooseTheme, usePreferences } from '../stores/preferences.ts';
import { selectIsStale, useProject } from '../stores/project.ts';
import { Control } from './Control.tsx';
import { ExamplesMenu } from './ExamplesMenu.tsx';
import { chooseFile, FILE_INPUT_ID, newFile, openFiles, saveFile } from './files.ts';
import { SpeedSlider } from './SpeedSlider.tsx';
import { IS_APPLE } from './shortcuts.ts';
import styles from './Toolbar.module.css';

const COMMAND_KEY = IS_APPLE ? 'Meta' : 'Control';
// Browsers keep Ctrl+N, and MARS's F12 for Reset, to themselves.
const NEW_SHORTCUT = IS_APPLE ? 'Control+Alt+N' : 'Alt+N';
const RESET_SHORTCUT = 'Shift+F5';

function openPicked({ target }: ChangeEvent<HTMLInputElement>): void {
  openFiles([...(target.files ?? [])]);
  // Otherwise picking the same file again would not count as a change.
  target.value = '';
}

function FileControls() {
  return (
    <div className={styles.files}>
      <Control
        name="New"
        help="Start an empty file"
        shortcut={NEW_SHORTCUT}
        icon={FilePlus}
        variant="quiet"
        action={newFile}
      />
      <Control
        name="Open"
        help="Open files, or drop them on the page"
        shortcut={`${COMMAND_KEY}+O`}
        icon={FolderOpen}
        variant="quiet"
        action={chooseFile}
      />
      <input id={FILE_INPUT_ID} type="file" multiple hidden onChange={openPicked} />
      <Control
        name="Save"
        help="Download the file"
        shortcut={`${COMMAND_KEY}+S`}
        icon={Save}
        variant="quiet"
        action={saveFile}
      />
      <ExamplesMenu />
    </div>
  );
}

function RunControls() {
  const isBusy = useMachine(({ run }) => run.status === 'running' || run.status === 'waiting');
  const hasEnded = useMachine((machine) => isFinished(machine.run));
  const isStale = useProject(selectIsStale);
  return (
    <div className={styles.running}>
      <Control
        name="Run"
        help="Run, or continue"
        shortcut="F5"
        icon={Play}
        variant="primary"
        disabled={isBusy && !isStale}
        action={run}
      />
      <Control name="Pause" help="Pause the program" shortcut="F9" icon={Pause} disabled={!isBusy} action={pause} />
      <Control
        name="Step"
        help="Take one step, into any call"
        shortcut="F7"
        icon={StepForward}
        disabled={(isBusy || hasEnded) && !isStale}
        action={step}
      />
      <Control name="Reset" help="Go back to the start" shortcut={RESET_SHORTCUT} icon={RotateCcw} action={reset} />
    </div>
  );
}

interface DialogButtonProps {
  name: string;
  icon: LucideIcon;
  Dialog: ComponentType<{ onClose(): void }>;
}

function DialogButton({ name, icon, Dialog }: DialogButtonProps) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <IconButton icon={icon} label={name} onClick={() => setIsOpen(true)} />
      {isOpen && <Dialog onClose={() => setIsOpen(false)} />}
    </>
  );
}

function ThemeSwitch() {
  const other = usePreferences(({ theme }) => (theme === 'dark' ? 'light' : 'dark'));
  const label = `Switch to the ${other} theme`;
  const icon = other === 'dark' ? Moon : Sun;
  return <IconButton icon={icon} label={label} onClick={() => chooseTheme(other)} />;
}

export function Toolbar() {
  const fileName = useProject((project) => project.activeFile);
  return (
    <header className={styles.toolbar}>
      <title>{`${fileName} – Phobos`}</title>
      <h1 className={styles.brand}>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />
        Phobos
      </h1>
      <FileControls />
      <RunControls />
      <SpeedSlider />
      <div className={styles.tools}>
        <LayoutMenu />
        <DialogButton name="Dump memory" icon={HardDriveDownload} Dialog={DumpDialog} />
        <DialogButton name="Settings" icon={Settings} Dialog={SettingsDialog} />
        <ThemeSwitch />
      </div>
    </header>
  );
}
