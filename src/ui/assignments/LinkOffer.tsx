import { useEffect, useState } from 'react';
import { FormDialog } from '../dialogs/Modal.tsx';
import { withAssignments } from '../shell/files.ts';
import { inTurn } from '../simulator/actions.ts';
import { selectHasOwnWork, useProject } from '../stores/project.ts';
import { LINK_PREFIX } from './link.ts';

/** Opens the assignment in the page's address. Over edited text, it asks first. */
export function LinkOffer() {
  const [offer, setOffer] = useState<{ title: string; open(): void }>();
  useEffect(() => {
    function follow() {
      const { hash, pathname, search } = location;
      if (!hash.startsWith(LINK_PREFIX)) return;
      // Otherwise a reload would offer the starter files again.
      history.replaceState(null, '', pathname + search);
      // The first assembly clears the status bar, so a message about the link has to wait for it.
      inTurn(async () =>
        withAssignments(({ readLink, openAssignment }) => {
          const assignment = readLink(hash.slice(LINK_PREFIX.length));
          const open = () => openAssignment(assignment);
          if (selectHasOwnWork(useProject.getState())) setOffer({ title: assignment.title, open });
          else open();
        }),
      );
    }
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  if (!offer) return null;
  return (
    <FormDialog title="Open this assignment?" verb="Open it" onSubmit={offer.open} onClose={() => setOffer(undefined)}>
      <p>{offer.title}</p>
      <p>Your own work is set aside, and Undo in the status bar brings it back.</p>
    </FormDialog>
  );
}
