import type { Instance } from '@lotwise/core';
import { readCells } from '../read/decode/read-cells.js';
import { decode } from '../read/decode/text/decode.js';
import { inFile, refusal } from '../read/fault.js';
import { formatOf, isTable } from '../read/formats/format.js';
import { allJsonLines, type Entry, jsonEntries, nameIn } from '../read/formats/json.js';
import { checkIsFile } from '../read/input-file.js';
import { checkFileSize } from '../read/limits.js';
import type { InputFile, Plans, TableOptions } from '../read/types.js';
import { quote } from '../read/words.js';
import { lotsFor, type Plan } from './plan.js';
import { type PlanTable, plansOfTable } from './plan-table.js';

/** What the writers call an item that has no name. */
const BY_PLACE = /^item \d+$/;

/** A plant's result holds its items'. */
const itemsOf = (result: unknown): unknown[] =>
  result instanceof Object && 'items' in result && Array.isArray(result.items) ? result.items : [result];

function plansOfJson(entries: Entry[]): Plan[] {
  const values = entries.map((entry) => {
    if ('problem' in entry) throw refusal(entry.place, entry.problem);
    return entry.value;
  });
  const results = values.every((value) => typeof value === 'number') ? [values] : values;
  return results.flatMap(itemsOf).map((result) => {
    const production = result instanceof Object && 'production' in result ? result.production : result;
    const lots = (): number[] => {
      if (Array.isArray(production)) return production;
      throw refusal('production', 'the result has no list of lots');
    };
    return { name: nameIn(result), lots };
  });
}

async function plansIn(file: InputFile, options: TableOptions): Promise<PlanTable> {
  checkFileSize(file.bytes.length);
  const isBareList = /^\s*\[\s*\d/.test(new TextDecoder().decode(file.bytes.subarray(0, 64)));
  const format = isBareList ? 'json' : formatOf(file);
  if (format !== 'json' && format !== 'jsonl') {
    return plansOfTable(
      (await readCells(file.bytes, isTable(format) ? format : 'csv', options.encoding)).sheets,
      options,
    );
  }
  const { text } = await decode(file.bytes, options.encoding);
  return { plans: plansOfJson(await (format === 'jsonl' ? allJsonLines(text) : jsonEntries(text))) };
}

/** Plans go to items by name. Those with the same name, or with none, go in their order. */
export async function readPlans(file: InputFile, options: TableOptions = {}): Promise<Plans> {
  checkIsFile(file);
  const { plans, isOrders } = await inFile(file.name, async () => {
    const found = await plansIn(file, options);
    if (found.plans.length === 0) throw refusal('', 'the file holds no plan');
    return found;
  });
  const waiting = new Map<string | undefined, Plan[]>();
  for (const plan of plans.toReversed()) {
    for (const name of BY_PLACE.test(plan.name ?? '') ? [plan.name, undefined] : [plan.name]) {
      if (!waiting.get(name)?.push(plan)) waiting.set(name, [plan]);
    }
  }
  let isFirst = true;
  const productionFor = (instance: Instance): number[] => {
    const isOnly = isFirst && plans.length === 1 && (instance.name === undefined || waiting.has(undefined));
    isFirst = false;
    const plan = isOnly ? plans[0] : waiting.get(instance.name)?.pop();
    if (plan) return lotsFor(plan, instance, options);
    if (isOrders && instance.name !== undefined && !waiting.has(instance.name)) return instance.demand.map(() => 0);
    throw refusal(
      file.name ?? '',
      `there is no plan for ${instance.name === undefined ? 'this item' : quote(instance.name)}`,
    );
  };
  return { productionFor };
}
