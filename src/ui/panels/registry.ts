import {
  Activity,
  Binary,
  BookMarked,
  BookText,
  Boxes,
  Calculator,
  ChartGantt,
  ChartLine,
  ChartScatter,
  CircleStop,
  CircuitBoard,
  Code,
  Cog,
  Columns3,
  Cpu,
  Database,
  Eye,
  FlaskConical,
  Folder,
  Footprints,
  Gamepad2,
  Gauge,
  GitBranch,
  Grid3x3,
  Keyboard,
  Layers,
  ListTree,
  type LucideIcon,
  MemoryStick,
  Radical,
  Scale,
  ShieldAlert,
  Split,
  SquareChevronRight,
  Tags,
  Terminal,
  Workflow,
  Zap,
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
  predictors: panel('Predictors', Scale, () => import('./lab/PredictorsPanel.tsx')),
  mechanism: panel('Inside the predictor', Cog, () => import('./lab/MechanismPanel.tsx')),
  sites: panel('Worst branches', Split, () => import('./lab/SitesPanel.tsx')),
  rows: panel('Predictor table', Grid3x3, () => import('./lab/RowsPanel.tsx')),
  sweep: panel('Sweep', ChartLine, () => import('./lab/SweepPanel.tsx')),
  cycles: panel('Cycle diagram', ChartGantt, () => import('./pipeline/PipelinePanel.tsx')),
  stages: panel('Pipeline stages', Columns3, () => import('./pipeline/StagesPanel.tsx')),
  datapath: panel('Single-cycle datapath', CircuitBoard, () => import('./datapath/DatapathPanel.tsx')),
  cache: panel('Cache access', Database, () => import('./cache/CachePanel.tsx')),
  misses: panel('Cache misses', ChartScatter, () => import('./cache/MissesPanel.tsx')),
  flow: panel('Control flow', Workflow, () => import('./profile/FlowPanel.tsx')),
  profile: panel('Costs', Gauge, () => import('./profile/ProfilePanel.tsx')),
  bitmap: panel('Bitmap', Gamepad2, () => import('./devices/BitmapPanel.tsx')),
  terminal: panel('Keyboard and display', Keyboard, () => import('./devices/TerminalPanel.tsx')),
  board: panel('Digital Lab', Calculator, () => import('./devices/BoardPanel.tsx')),
  interrupts: panel('Interrupts', Zap, () => import('./devices/InterruptsPanel.tsx')),
  waveform: panel('Waveform', Activity, () => import('./devices/WaveformPanel.tsx')),
  tests: panel('Tests', FlaskConical, () => import('./tests/TestsPanel.tsx')),
  instructions: panel('Instructions', BookText, () => import('./tests/InstructionsPanel.tsx')),
  monitor: panel('Monitor', SquareChevronRight, () => import('./monitor/MonitorPanel.tsx')),
  reference: panel('Reference', BookMarked, () => import('./reference/ReferencePanel.tsx')),
  float: panel('Float', Radical, () => import('./float/FloatPanel.tsx')),
};

export type PanelId = keyof typeof PANELS;
