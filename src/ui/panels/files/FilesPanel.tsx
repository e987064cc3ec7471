import { Download, Trash2, Upload } from 'lucide-react';
import { Button, IconButton } from '../../components/Button.tsx';
import { type Column, DataTable } from '../../components/DataTable.tsx';
import { EmptyHint, PanelBar } from '../../components/Panel.tsx';
import { attach } from '../../projects/attachments.ts';
import { download, pickFiles } from '../../shell/transfer.ts';
import { send, tell } from '../../simulator/client.ts';
import { type MachineState, useMachine } from '../../stores/machine.ts';
import { showError } from '../../stores/notice.ts';
import { addAttachments, removeAttachment, useProject } from '../../stores/project.ts';

async function upload(picked: File[]): Promise<void> {
  const { readFiles } = await import('../../projects/folder.ts');
  addAttachments((await readFiles(picked.map((file) => [file.name, file]))).map((file) => attach(file, false)));
}

/** One that the program wrote is in the folder alone. */
function remove(name: string): void {
  const attached = useProject
    .getState()
    .attachments.find((one) => !one.isProgram && one.name.split('/').at(-1) === name);
  if (attached) removeAttachment(attached.name);
  else tell({ type: 'removeFile', name });
}

function save(name: string): void {
  send({ type: 'getFile', name }).then(([bytes]) => download(name, bytes), showError);
}

const COLUMNS: Column<MachineState['folder'][number]>[] = [
  { id: 'name', header: 'Name', isRowHeader: true, cell: ({ name }) => name },
  { id: 'size', header: 'Bytes', align: 'right', width: '7rem', cell: ({ size }) => size.toLocaleString('en') },
  {
    id: 'actions',
    header: <span className="visually-hidden">Actions</span>,
    align: 'right',
    width: '6.5rem',
    cell: ({ name }) => (
      <>
        <IconButton label={`Download ${name}`} icon={Download} onClick={() => save(name)} />
        <IconButton label={`Remove ${name}`} icon={Trash2} onClick={() => remove(name)} />
      </>
    ),
  },
];

export default function FilesPanel() {
  const folder = useMachine((machine) => machine.folder);
  return (
    <>
      <PanelBar>
        <Button icon={Upload} onClick={() => pickFiles().then(upload).catch(showError)}>
          Upload
        </Button>
      </PanelBar>
      {folder.length > 0 ? (
        <DataTable label="The program's files" columns={COLUMNS} rows={folder} />
      ) : (
        <EmptyHint>
          Upload files for the program to read; they stay with the project. Those that it writes appear here, until a
          reload.
        </EmptyHint>
      )}
    </>
  );
}
