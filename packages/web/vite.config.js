import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  logLevel: 'error',
  build: { outDir: 'dist/site', target: 'es2023', license: { fileName: 'THIRD-PARTY-LICENSES.txt' } },
  worker: { format: 'es' },
});
