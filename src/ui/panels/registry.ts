import { Binary, Code, Cpu, Folder, GitBranch, type LucideIcon, MemoryStick, Terminal } from 'lucide-react';
import { type ComponentType, lazy } from 'react';

export interface PanelDefinition {
  /** The text of its tab, and the name of its ARIA region. */
  title: string;
  icon: LucideIcon;
  Content: ComponentType;
}

function panel(title: string, icon: LucideIcon, load: () => Promise<{ default: ComponentType }>): PanelDefinition {
  return { title, icon, Content: lazy(load) };
}

/** Every panel. Its code loads when it is first on show. */
export const PANELS = {
  editor: panel('Editor', Code, () => import('../editor/Editor.tsx')),
  registers: panel('Registers', Cpu, () => import('./registers/RegistersPanel.tsx')),
  memory: panel('Memory', MemoryStick, () => import('./memory/MemoryPanel.tsx')),
  program: panel('Program', Binary, () => import('./program/ProgramPanel.tsx')),
  console: panel('Console', Terminal, () => import('./console/ConsolePanel.tsx')),
  files: panel('Files', Folder, () => import('./files/FilesPanel.tsx')),
  branches: panel('Branch prediction', GitBranch, () => import('./branches/BranchPanel.tsx')),
};

export type PanelId = keyof typeof PANELS;
