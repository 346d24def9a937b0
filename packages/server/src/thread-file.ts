/** Threads always run the build. This path reaches it from `src` and from `dist` alike. */
export const THREAD_FILE = new URL('../dist/thread.js', import.meta.url).href;
export const IO_THREAD_FILE = new URL('../dist/io-thread.js', import.meta.url).href;
