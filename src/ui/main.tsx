import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { EXAMPLES } from './examples.ts';
import { App } from './shell/App.tsx';
import { assemble, syncSettings } from './simulator/actions.ts';
import { selectPc, useMachine } from './stores/machine.ts';
import { revealPanel } from './stores/navigation.ts';
import { showNotice, useNotice } from './stores/notice.ts';
import { isFirstVisit, replaceProject, showFile, useProject } from './stores/project.ts';

if (isFirstVisit) replaceProject(EXAMPLES[0]);
syncSettings();
assemble();

useMachine.subscribe((machine, before) => {
  const { run, sourceMap } = machine;
  if (run === before.run) return;
  if (run.status === 'waiting' && run.wants !== 'dialog') revealPanel('console');
  const hasStopped = run.status === 'faulted' || (run.status === 'paused' && run.reason !== 'start');
  const place = hasStopped && sourceMap?.lineAt(run.status === 'faulted' ? run.fault.pc : selectPc(machine));
  // While the file on show decides the program, showing another would change the program.
  if (place && !useProject.getState().settings.activeFileOnly) showFile(place.file);
});

// An edit outdates a message about a line; the editor's underlines take over.
useProject.subscribe(({ files }, before) => {
  if (files !== before.files && useNotice.getState().notice?.source) showNotice(null);
});

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
