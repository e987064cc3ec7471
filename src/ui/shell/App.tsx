import { ProgramDialog } from '../dialogs/ProgramDialog.tsx';
import { Workspace } from '../layout/Workspace.tsx';
import styles from './App.module.css';
import { DropTarget } from './DropTarget.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';

export function App() {
  return (
    <div className={styles.app}>
      <Toolbar />
      <Workspace />
      <StatusBar />
      <DropTarget />
      <ProgramDialog />
    </div>
  );
}
