import type { LanguageAnswers, LanguageRequest } from '../../worker/language-service.ts';

interface Waiter {
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

const worker = new Worker(new URL('../../worker/language.ts', import.meta.url), { type: 'module' });
/** The worker answers in order. */
const waiters: Waiter[] = [];

worker.onmessage = ({ data }) => waiters.shift()?.resolve(data);
worker.onerror = ({ message }) => waiters.shift()?.reject(new Error(message));

export function askLanguage<Request extends LanguageRequest>(request: Request) {
  worker.postMessage(request);
  return new Promise((resolve, reject) => waiters.push({ resolve, reject })) as Promise<
    LanguageAnswers[Request['type']]
  >;
}
