import { type Logger, pino } from 'pino';

export type Log = Pick<Logger, 'info' | 'warn' | 'error'>;

/** Takes one line of JSON at a time. */
export interface LogStream {
  write(line: string): unknown;
}

export function createLog(stream?: LogStream): Log {
  return pino(
    {
      enabled: stream !== undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // Not the error's other fields: ioredis puts the failed command there, and that may hold a password.
      serializers: { err: ({ name, message, stack }: Error) => ({ name, message, stack }) },
    },
    stream ?? { write: () => {} },
  );
}
