import { create } from 'zustand';
import type { TestAnswers, TestProject } from '../../../worker/test-service.ts';
import { askTests } from '../../simulator/test-client.ts';
import { showError } from '../../stores/notice.ts';
import { useProject } from '../../stores/project.ts';

interface TestResults {
  /** With the files and tests that it is about. */
  latest?: TestAnswers['run'] & Omit<TestProject, 'attached'>;
  /** Stops the tests that are running. */
  running?: AbortController;
}

export const useTestResults = create<TestResults>(() => ({}));

export async function runAllTests(): Promise<void> {
  const { files, assignment } = useProject.getState();
  const running = new AbortController();
  useTestResults.setState({ running });
  try {
    const answer = await askTests({ type: 'run' }, running.signal);
    useTestResults.setState({ latest: { ...answer, files, tests: assignment.tests } });
  } catch (error) {
    showError(error);
  } finally {
    useTestResults.setState({ running: undefined });
  }
}
