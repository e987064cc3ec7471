import { useMemo } from 'react';
import { bitmapSettingsIn } from '../../machine/devices/bitmap.ts';
import { Button } from '../components/Button.tsx';
import { PANELS, type PanelId } from '../panels/registry.ts';
import { useView } from '../simulator/client.ts';
import { useMachine } from '../stores/machine.ts';
import { revealPanel, usePanelsOnShow } from '../stores/navigation.ts';

const PANEL_OF_DEVICE: Record<string, PanelId | undefined> = {
  keyboard: 'terminal',
  display: 'terminal',
  digits: 'board',
  keypad: 'board',
  board: 'board',
  timer: 'interrupts',
  watchdog: 'interrupts',
};

/** A button for each panel that the program has a use for, until it is on show. */
export function DeviceOffers() {
  const program = useMachine((machine) => machine.program);
  const hasBitmap = useMemo(() => program !== null && bitmapSettingsIn(program) !== undefined, [program]);
  const onShow = usePanelsOnShow(({ ids }) => ids);
  // The bitmap takes keys too.
  const connected = (useView('connected') ?? []).filter((device) => device !== 'keyboard' || !hasBitmap);
  const wanted = new Set([
    hasBitmap ? ('bitmap' as const) : undefined,
    ...connected.map((device) => PANEL_OF_DEVICE[device]),
  ]);
  return [...wanted].map(
    (id) =>
      id &&
      !onShow.includes(id) && (
        <Button key={id} icon={PANELS[id].icon} onClick={() => revealPanel(id)}>
          Show {PANELS[id].title}
        </Button>
      ),
  );
}
