import { parentPort, workerData } from 'node:worker_threads';
import { gradeOne } from './grade-one.ts';

parentPort?.on('message', (path: string) => parentPort?.postMessage(gradeOne(workerData, path)));
