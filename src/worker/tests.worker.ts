import { answerTestRequest } from './test-service.ts';

self.onmessage = ({ data }: MessageEvent<Parameters<typeof answerTestRequest>>) => {
  try {
    self.postMessage({ answer: answerTestRequest(...data) });
  } catch (error) {
    self.postMessage({ problem: (error as Error).message });
  }
};
