import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ command }) => ({
  base: './',
  plugins: command === 'build' ? [] : [react()],
  // Left to itself the bundler inlines enums across files, which makes the interpreter's switch a jump table.
  oxc: command === 'build' ? false : undefined,
  worker: { format: 'es' },
  build: { outDir: 'dist/page', target: 'es2023' },
  test: {
    include: ['src/**/*.test.ts', 'tests/**/*.test.ts'],
    testTimeout: 60_000,
    coverage: { include: ['src/**/*.ts'], exclude: ['src/ui/**'], reporter: ['text-summary', 'html'] },
  },
}));
