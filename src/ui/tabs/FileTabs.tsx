import { Binary, FileUp, Pencil, Plus, X } from 'lucide-react';
import { useState } from 'react';
import { Button, IconButton } from '../components/Button.tsx';
import { Actions, Modal, TextField } from '../dialogs/Modal.tsx';
import { addFromDisk } from '../shell/files.ts';
import { addFiles, BLANK_FILE, closeFile, renameFile, showFile, useProject } from '../stores/project.ts';
import styles from './FileTabs.module.css';

function RenameDialog({ file, onClose }: { file: string; onClose(): void }) {
  const [typed, setTyped] = useState(file);
  const name = typed.trim();
  const isTaken = useProject(({ files }) => name !== file && files.some((other) => other.name === name));
  const isUsable = name !== '' && !isTaken;
  function rename() {
    if (!isUsable) return;
    renameFile(file, name);
    onClose();
  }
  return (
    <Modal title={`Rename ${file}`} onClose={onClose} onSubmit={rename}>
      <TextField label="Name" value={typed} onChange={setTyped} />
      {isTaken && <p role="alert">Another file has that name.</p>}
      <Actions>
        <Button onClick={onClose}>Cancel</Button>
        <Button type="submit" variant="primary" disabled={!isUsable}>
          Rename
        </Button>
      </Actions>
    </Modal>
  );
}

export function FileTabs() {
  const files = useProject((project) => project.files);
  const active = useProject((project) => project.activeFile);
  const programs = useProject(({ attachments }) =>
    attachments.flatMap(({ name, isProgram }) => (isProgram ? name : [])).join(', '),
  );
  const [isRenaming, setIsRenaming] = useState(false);
  return (
    <div className={styles.bar}>
      <nav className={styles.tabs} aria-label="Source files">
        {files.map(({ name }) => (
          <button key={name} type="button" aria-current={name === active} onClick={() => showFile(name)}>
            {name}
          </button>
        ))}
      </nav>
      {programs && (
        <span className={styles.binary} title="What runs. Add another from the disk to replace it.">
          <Binary aria-hidden /> {programs}
        </span>
      )}
      <IconButton label="Add an empty file" icon={Plus} onClick={() => addFiles([BLANK_FILE])} />
      <IconButton label="Add files from disk" icon={FileUp} onClick={addFromDisk} />
      <IconButton
        label="Rename this file"
        icon={Pencil}
        disabled={files.length === 0}
        onClick={() => setIsRenaming(true)}
      />
      <IconButton
        label="Close this file"
        icon={X}
        disabled={files.length <= (programs ? 0 : 1)}
        onClick={() => closeFile(active)}
      />
      {isRenaming && <RenameDialog file={active} onClose={() => setIsRenaming(false)} />}
    </div>
  );
}
