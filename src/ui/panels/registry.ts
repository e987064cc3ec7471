import {
  Binary,
  Boxes,
  CircleStop,
  Code,
  Cpu,
  Eye,
  Folder,
  Footprints,
  GitBranch,
  Layers,
  ListTree,
  type LucideIcon,
  MemoryStick,
  ShieldAlert,
  Tags,
  Terminal,
} from 'lucide-react';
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
  checks: panel('Checks', ShieldAlert, () => import('./checks/ChecksPanel.tsx')),
  origin: panel('Who wrote this', Footprints, () => import('./origin/OriginPanel.tsx')),
  breakpoints: panel('Breakpoints', CircleStop, () => import('./breakpoints/BreakpointsPanel.tsx')),
  watch: panel('Watch', Eye, () => import('./watch/WatchPanel.tsx')),
  stack: panel('Call stack', Layers, () => import('./stack/StackPanel.tsx')),
  calls: panel('Call log', ListTree, () => import('./calls/CallLogPanel.tsx')),
  data: panel('Data', Boxes, () => import('./data/DataPanel.tsx')),
  symbols: panel('Symbols', Tags, () => import('./symbols/SymbolsPanel.tsx')),
};

export type PanelId = keyof typeof PANELS;
