import { closeSync, createReadStream, openSync, readSync, type Stats, statSync } from 'node:fs';
import type { InputFile, InputStream } from '@lotwise/io';
import { fileError } from '../file-error.js';
import { UsageError } from '../usage-error.js';

export const STANDARD_INPUT = '-';

const MAX_FILE_MB = 256;
const NEWLINE = 0x0a;

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

export function requireOneStandardInput(paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new UsageError('standard input (-) can be read only once');
  }
}

function statsOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

let isInputOpen = false;

/** A run that ends early may leave a read waiting on a pipe, which would keep the process alive. */
export function releaseStandardInput(): void {
  if (isInputOpen) process.stdin.unref?.();
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  isInputOpen ||= path === STANDARD_INPUT;
  try {
    yield* path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError('read', displayName(path), error);
  }
}

/** Nothing is read until the chunks are asked for. `size` is absent for a pipe. */
export function openStream(path: string): InputStream {
  if (path === STANDARD_INPUT) return { name: displayName(path), chunks: chunksOf(path) };
  const stats = statsOf(path);
  if (stats.isDirectory()) throw new UsageError(`cannot read ${path}: it is a folder; name the files in it`);
  return { name: path, size: stats.isFile() ? stats.size : undefined, chunks: chunksOf(path) };
}

/** The first bytes of a regular file. A pipe gives none, since it could not give them again. */
export function headOf(path: string): Uint8Array {
  const head = new Uint8Array(256);
  if (path === STANDARD_INPUT || !statsOf(path).isFile()) return head;
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, head);
    closeSync(descriptor);
    return head;
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export async function readWhole(path: string): Promise<InputFile> {
  const { name, size = 0, chunks } = openStream(path);
  const keepWithinLimit = (bytes: number): void => {
    if (bytes <= MAX_FILE_MB * 2 ** 20) return;
    throw new UsageError(`${displayName(path)}: the file is larger than ${MAX_FILE_MB} MB (the limit)`);
  };
  keepWithinLimit(size);
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    keepWithinLimit(length);
    pieces.push(chunk);
  }
  return { name, bytes: Buffer.concat(pieces) };
}

export async function countLines(path: string): Promise<number> {
  let lines = 0;
  let lastByte = NEWLINE;
  for await (const chunk of chunksOf(path)) {
    for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) lines++;
    lastByte = chunk[chunk.length - 1];
  }
  return lastByte === NEWLINE ? lines : lines + 1;
}
