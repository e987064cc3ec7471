import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

// Left to itself the bundler inlines enums across files, which makes the interpreter's switch a jump table.
const BUILD: ViteUserConfig = { oxc: false };

const PAGE: ViteUserConfig = {
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: 'dist/page',
    target: 'es2023',
    // React libraries start with "use client", which means nothing in a page without a server.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
};

const COMMAND: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { phobos: 'src/cli/phobos.ts', api: 'src/api/index.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

const TEST: ViteUserConfig['test'] = {
  include: ['src/**/*.test.ts', 'tests/**/*.test.ts'],
  testTimeout: 60_000,
  coverage: { include: ['src/**/*.ts'], exclude: ['src/ui/**'], reporter: ['text-summary', 'html'] },
};

export default defineConfig(({ command, mode }) => {
  if (command === 'serve') return { ...PAGE, plugins: [react()], test: TEST };
  return { ...BUILD, ...(mode === 'command' ? COMMAND : PAGE) };
});
