import type { Diagnostic, Plant } from '@lotwise/core';
import { asUtf8, joined, NEWLINE } from './decode/text/lines.js';
import { wideEncoding } from './decode/text/unicode.js';
import { inFile, refusal } from './diagnostics.js';
import { formatOf } from './formats/format.js';
import { type Adjuster, asItem, itemOrPlantOf, jsonLines, type Listener } from './formats/json.js';
import { checkFileSize } from './limits.js';
import { adjustmentOf, checkOptions, hasSideFiles, readItems } from './read-files.js';
import type { ItemStream } from './reading.js';
import type { InputStream, Item, JsonEntry, ReadOptions } from './types.js';

const HEAD_BYTES = 2 ** 20;
const SPACE = 0x20;

/** Up to the end of the first line with text, and no further: a pipe may be waiting for that line's answer. */
async function headOf(source: AsyncIterator<Uint8Array>): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  let hasText = false;
  while (length < HEAD_BYTES) {
    const { done, value } = await source.next();
    if (done) break;
    pieces.push(value);
    length += value.length;
    const start: number = hasText ? 0 : value.findIndex((byte) => byte > SPACE);
    hasText = start >= 0;
    if (hasText && value.includes(NEWLINE, start)) break;
  }
  return joined(pieces);
}

async function* resumed(head: Uint8Array, source: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield head;
    yield* { [Symbol.asyncIterator]: () => source };
  } finally {
    await source.return?.();
  }
}

async function gathered(chunks: AsyncIterable<Uint8Array>, size = 0): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    checkFileSize(Math.max(length, size));
    pieces.push(chunk);
  }
  return joined(pieces);
}

async function* entriesOf(
  entries: AsyncIterable<JsonEntry>,
  adjust: Adjuster,
  warn: Listener,
  lastWarnings: (count: number) => Diagnostic[],
): AsyncGenerator<Item | Plant> {
  const said = new Set<string>();
  const warnOnce = (slip: Diagnostic): void => void (said.size < said.add(slip.message).size && warn(slip));
  let count = 0;
  for await (const entry of entries) {
    count++;
    yield itemOrPlantOf(entry, adjust, warnOnce);
  }
  lastWarnings(count).forEach(warnOnce);
}

async function* itemsOf(entries: AsyncIterable<Item | Plant>): AsyncGenerator<Item> {
  for await (const entry of entries) yield asItem(entry);
}

/**
 * As `readItems`, for a file or standard input in pieces: JSONL is streamed, the rest is gathered up to the limit.
 * Streamed lines have no `reading` to hold their warnings, so those go to `warn`.
 */
export async function streamItems(
  stream: InputStream,
  options: ReadOptions = {},
  warn?: (warning: string, diagnostic: Diagnostic) => void,
): Promise<ItemStream> {
  checkOptions(options);
  const { name, size, chunks } = stream ?? {};
  if (!chunks?.[Symbol.asyncIterator])
    throw refusal(
      'not-a-file',
      '',
      "expected a file's name and its pieces, as in { name, chunks: createReadStream(name) }",
    );
  const source = chunks[Symbol.asyncIterator]();
  const head = await headOf(source);
  const whole = resumed(head, source);
  if ((await inFile(name, async () => formatOf({ name, bytes: head }))) === 'jsonl') {
    const wide = wideEncoding(head);
    const tell: Listener = (found) => {
      if (found.severity === 'warning')
        warn?.([found.place?.line && `line ${found.place.line}`, found.message].filter(Boolean).join(': '), found);
    };
    const lines = jsonLines(wide ? asUtf8(whole, wide) : whole, options.encoding, tell);
    const survey = hasSideFiles(options) && (await (await import('./survey.js')).surveyOf([], options, []));
    const tables = survey ? new (await import('./table-contents.js')).TableContents(survey, options) : undefined;
    const { adjust, ahead } = adjustmentOf(options, tables);
    const entries = entriesOf(
      lines,
      adjust,
      tell,
      (count) => tables?.findings(() => true, true, count).diagnostics ?? [],
    );
    return { items: itemsOf(entries), entries, ahead };
  }
  const reading = await readItems({ name, bytes: await inFile(name, () => gathered(whole, size)) }, options);
  return { items: reading.items, entries: reading.entries ?? reading.items, reading, ahead: reading.ahead };
}
