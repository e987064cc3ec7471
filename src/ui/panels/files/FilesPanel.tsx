import { Download, Trash2, Upload } from 'lucide-react';
import { MAX_DATA_FILE_BYTES } from '../../../debugger/host.ts';
import { Button, IconButton } from '../../components/Button.tsx';
import { type Column, DataTable } from '../../components/DataTable.tsx';
import { EmptyHint, PanelBar } from '../../components/Panel.tsx';
import { download, pickFiles } from '../../shell/transfer.ts';
import { send, tell } from '../../simulator/client.ts';
import { type MachineState, useMachine } from '../../stores/machine.ts';
import { showError } from '../../stores/notice.ts';

async function upload(files: File[]): Promise<void> {
  for (const file of files) {
    if (file.size > MAX_DATA_FILE_BYTES)
      throw new Error(`${file.name} is larger than ${MAX_DATA_FILE_BYTES >> 20} MB.`);
    await send({ type: 'putFile', name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  }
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
        <IconButton label={`Remove ${name}`} icon={Trash2} onClick={() => tell({ type: 'removeFile', name })} />
      </>
    ),
  },
];

export default function FilesPanel() {
  const folder = useMachine((machine) => machine.folder);
  return (
    <>
      <PanelBar>
        <Button icon={Upload} onClick={() => pickFiles((files) => upload(files).catch(showError))}>
          Upload
        </Button>
      </PanelBar>
      {folder.length > 0 ? (
        <DataTable label="The program's files" columns={COLUMNS} rows={folder} />
      ) : (
        <EmptyHint>
          Upload files for the program to read. Those that it writes appear here, until the page is reloaded.
        </EmptyHint>
      )}
    </>
  );
}
