import { type LanguageRequest, LanguageService } from './language-service.ts';

const service = new LanguageService();

// Each request gets one answer, in order.
self.onmessage = ({ data }: MessageEvent<LanguageRequest>) => self.postMessage(service.answer(data));
