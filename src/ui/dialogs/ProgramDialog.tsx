import { useState } from 'react';
import type { Dialog, DialogAnswer } from '../../machine/host.ts';
import { Button } from '../components/Button.tsx';
import { pause } from '../simulator/actions.ts';
import { tell } from '../simulator/client.ts';
import { useMachine } from '../stores/machine.ts';
import { Actions, Modal, TextField } from './Modal.tsx';

const TITLES = {
  error: 'Error',
  information: 'Information',
  warning: 'Warning',
  question: 'Question',
  none: 'Message',
};

function answer(given: DialogAnswer): void {
  tell({ type: 'answerDialog', answer: given });
}

function OpenDialog({ dialog }: { dialog: Dialog }) {
  const [text, setText] = useState('');
  const isQuestion = dialog.kind === 'confirm';
  return (
    <Modal
      title={dialog.kind === 'message' ? TITLES[dialog.icon] : 'The program asks'}
      onClose={() => answer({ button: 'close' })}
      onSubmit={() => answer(isQuestion ? { button: 'yes' } : { button: 'ok', text })}
    >
      <p>{dialog.message}</p>
      {dialog.kind === 'prompt' && <TextField label="Answer" value={text} onChange={setText} />}
      <Actions>
        <Button type="submit" variant="primary">
          {isQuestion ? 'Yes' : 'OK'}
        </Button>
        {isQuestion && <Button onClick={() => answer({ button: 'no' })}>No</Button>}
        {dialog.kind !== 'message' && <Button onClick={() => answer({ button: 'cancel' })}>Cancel</Button>}
        <Button variant="quiet" onClick={pause}>
          Pause the program
        </Button>
      </Actions>
    </Modal>
  );
}

/** The dialog of syscalls 50-59 that the program waits on. */
export function ProgramDialog() {
  const dialog = useMachine(({ run }) => (run.status === 'waiting' && run.wants === 'dialog' ? run.dialog : undefined));
  const steps = useMachine((machine) => (dialog ? machine.steps : 0));
  return dialog && <OpenDialog key={steps} dialog={dialog} />;
}
