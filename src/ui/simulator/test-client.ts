import type { TestAnswers, TestProject, TestRequest } from '../../worker/test-service.ts';
import { asEntries } from '../projects/attachments.ts';
import { useProject } from '../stores/project.ts';

/** Asks about the project as it is now. Each request has a worker of its own, which `signal` ends at any point. */
export function askTests<Request extends TestRequest>(request: Request, signal?: AbortSignal) {
  const { files, attachments, assignment } = useProject.getState();
  const project: TestProject = { files, attached: asEntries(attachments), tests: assignment.tests };
  const worker = new Worker(new URL('../../worker/tests.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<TestAnswers[Request['type']]>((resolve, reject) => {
    worker.onmessage = ({ data }) => ('answer' in data ? resolve(data.answer) : reject(new Error(data.problem)));
    worker.onerror = () => reject(new Error('The tests could not be started.'));
    signal?.addEventListener('abort', () => reject(new Error('The tests were stopped.')));
    worker.postMessage([project, request]);
  }).finally(() => worker.terminate());
}
