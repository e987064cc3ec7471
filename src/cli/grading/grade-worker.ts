import { parentPort, workerData } from 'node:worker_threads';
import { StoragePool } from '../../machine/memory/storage.ts';
import { gradeOne } from './grade-one.ts';

const pool = new StoragePool();

parentPort?.on('message', (path: string) => parentPort?.postMessage(gradeOne(workerData, path, pool)));
