import {
  type Diagnostic,
  InputError,
  type Instance,
  type InstanceInput,
  isPlant,
  type Plant,
  parsePlant,
  slipsOf,
} from '@lotwise/core';
import { isProject, projectEntries } from '../../project/contents.js';
import { codePageWarning, decode } from '../decode/text/decode.js';
import { type Chunks, linesOf } from '../decode/text/lines.js';
import { isFault, itemOrFault, refusal, warning } from '../diagnostics.js';
import { asComponent } from '../factory/component.js';
import { MAX_LINE_BYTES, tooLarge } from '../limits.js';
import type { Item, JsonEntry } from '../types.js';

export type Listener = (warning: Diagnostic) => void;

/** Engines do not always say where JSON breaks, so a second parser finds the place. */
export async function syntaxError(text: string): Promise<InputError> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  const stopAt = (code: number, _offset: number, _length: number, line: number, column: number): never => {
    const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    throw refusal('invalid-json', `line ${line + 1}, column ${column + 1}`, `not valid JSON: ${cause.toLowerCase()}`);
  };
  try {
    visit(text, { onError: stopAt }, { disallowComments: true });
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return refusal('invalid-json', '', 'not valid JSON');
}

/** `warn` hears of each code page that had to be inferred, at the first line that needed it. */
export async function* jsonLines(chunks: Chunks, encoding?: string, warn?: Listener): AsyncGenerator<JsonEntry> {
  const codePages = new Set<string>();
  let number = 0;
  for await (const line of linesOf(chunks)) {
    const place = `line ${++number}`;
    if (line === 'too long') {
      yield { place, problem: tooLarge('the line', MAX_LINE_BYTES) };
      continue;
    }
    try {
      const { text, inferred } = await decode(line, encoding);
      if (inferred && codePages.size < codePages.add(inferred).size)
        warn?.({ ...codePageWarning(inferred), place: { line: number } });
      if (text.trim()) yield { place, value: JSON.parse(text.trim()) };
    } catch (error) {
      yield { place, problem: `not valid JSON: ${error instanceof Error ? error.message : error}` };
    }
  }
}

export async function allJsonLines(text: string): Promise<JsonEntry[]> {
  const entries: JsonEntry[] = [];
  for await (const entry of jsonLines([new TextEncoder().encode(text)])) entries.push(entry);
  return entries;
}

/** The one value of a JSON text, or those of its list or project. JSON lines under the wrong extension are read too. */
export async function jsonEntries(text: string): Promise<JsonEntry[]> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    if (/^\s*\{.*\}\s*\n\s*\{/.test(text)) return allJsonLines(text);
    throw await syntaxError(text);
  }
  if (isProject(value)) return projectEntries(value);
  return Array.isArray(value)
    ? value.map((member, index) => ({ place: `entry ${index + 1}`, value: member }))
    : [{ place: '', value }];
}

export function nameIn(value: unknown): string | undefined {
  return value instanceof Object && 'name' in value && typeof value.name === 'string' ? value.name : undefined;
}

/** Validates an instance as a file gave it, and applies the model flags. */
export type Adjuster = (input: InstanceInput) => Instance;

/** A file of one faulty instance is refused; in a list, the fault is that item's alone. */
export function itemOf(entry: JsonEntry, adjust: Adjuster, warn?: Listener): Item {
  if ('problem' in entry) return { status: 'error', message: `${entry.place}: ${entry.problem}` };
  const read = (): Instance => {
    const input = entry.value as InstanceInput;
    const instance = adjust(input);
    const { forecastError, budget } = input;
    for (const slip of forecastError === undefined ? [] : slipsOf({ forecastError, budget }))
      warn?.(warning('likely-slip', '', slip));
    return instance;
  };
  return entry.place ? itemOrFault(nameIn(entry.value), entry.place, read) : read();
}

/** As `itemOf`, where the entry may also be a plant. The model flags apply to each of its items. */
export function itemOrPlantOf(entry: JsonEntry, adjust: Adjuster, warn?: Listener): Item | Plant {
  if ('problem' in entry || !isPlant(entry.value)) return itemOf(entry, adjust, warn);
  const given = entry.value;
  const read = (): Plant => {
    const plant = parsePlant(given);
    const items = given.items.map(({ uses, components, routes, role, ...own }, index) => {
      // A supplier or a family is no item to plan, so the flags are not meant for it.
      if (role) return plant.items[index];
      const value = { ...own, demand: own.demand ?? plant.items[index].demand };
      const item = itemOf({ place: `items[${index}]`, value }, adjust, warn);
      if (isFault(item)) throw refusal('invalid-json', '', item.message);
      const planned = own.demand ? item : asComponent(item);
      return { ...planned, ...(uses && { uses }), ...(components && { components }), ...(routes && { routes }) };
    });
    return { ...plant, items };
  };
  return entry.place ? itemOrFault(nameIn(given), entry.place, read) : read();
}

/** To a caller that takes items one by one, a plant is a fault: its items alone would ignore its resources. */
export function asItem(entry: Item | Plant): Item {
  if (!isPlant(entry)) return entry;
  return {
    ...(entry.name !== undefined && { name: entry.name }),
    status: 'error',
    message: 'this is a plant, not an item',
  };
}
