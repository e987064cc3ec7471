import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { EXAMPLES } from './examples.ts';
import { App } from './shell/App.tsx';
import { assemble, syncSettings } from './simulator/actions.ts';
import { useMachine } from './stores/machine.ts';
import { revealPanel } from './stores/navigation.ts';
import { showNotice, useNotice } from './stores/notice.ts';
import { isFirstVisit, replaceProject, useProject } from './stores/project.ts';

if (isFirstVisit) replaceProject(EXAMPLES[0]);
syncSettings();
assemble();

useMachine.subscribe(({ run }, before) => {
  if (run !== before.run && run.status === 'waiting') revealPanel('console');
});

// An edit outdates a message about a line; the editor's underlines take over.
useProject.subscribe(({ files }, before) => {
  if (files !== before.files && useNotice.getState().notice?.source) showNotice(null);
});

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
