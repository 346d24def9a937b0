/** The version and the build of the solvers, which stored plans carry. See vite.config.js. */
export const RELEASE: string = import.meta.env.LOTWISE_RELEASE ?? 'a development build';
