import type { Instance, PlantItem } from '@lotwise/core';
import { readCells } from '../read/decode/read-cells.js';
import { cellOf } from '../read/decode/sheet.js';
import { decode } from '../read/decode/text/decode.js';
import { inFile, refusal } from '../read/diagnostics.js';
import { formatOf, isTable } from '../read/formats/format.js';
import { allJsonLines, jsonEntries } from '../read/formats/json.js';
import { checkFileSize, checkIsFile } from '../read/limits.js';
import type { InputFile, Plans, TableOptions } from '../read/types.js';
import { quote } from '../read/words.js';
import { plansOfJson } from './json-plans.js';
import { lotsFor, type Plan, partOf, routeSharesFor } from './plan.js';
import { type PlanTable, plansOfTable } from './plan-table.js';

/** What the writers call an item that has no name. */
const BY_PLACE = /^item \d+$/;

/** A name as it comes back from a cell, which keeps no space around it. */
const asCell = (name: string | undefined): string | undefined => name && (cellOf(name) ?? name);

export async function plansIn(file: InputFile, options: TableOptions): Promise<PlanTable> {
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
    if (found.plans.length === 0) throw refusal('invalid-plan', '', 'the file holds no plan');
    return found;
  });
  const waiting = new Map<string | undefined, Plan[]>();
  for (const plan of plans.toReversed()) {
    for (const name of BY_PLACE.test(plan.name ?? '') ? [plan.name, undefined] : [asCell(plan.name)]) {
      if (!waiting.get(name)?.push(plan)) waiting.set(name, [plan]);
    }
  }
  let isFirst = true;
  function planFor(instance: Instance): Plan {
    const isOnly = isFirst && plans.length === 1 && (instance.name === undefined || waiting.has(undefined));
    isFirst = false;
    const plan = isOnly ? plans[0] : waiting.get(asCell(instance.name))?.pop();
    if (plan) return plan;
    if (isOrders && instance.name !== undefined && !waiting.has(asCell(instance.name)))
      return { lots: () => instance.demand.map(() => 0) };
    throw refusal(
      'invalid-plan',
      file.name ?? '',
      `there is no plan for ${instance.name === undefined ? 'this item' : quote(instance.name)}`,
    );
  }
  function lotsByRoute(item: PlantItem): number[][] {
    const plan = planFor(item);
    const lots = lotsFor(plan, item, options);
    if (!item.routes) return [lots];
    const names = item.routes.map(({ name }, at) => name ?? `route ${at + 1}`);
    const shares = routeSharesFor(plan, item, options);
    const unknown = shares.flatMap((share) => [...share.keys()]).find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw refusal('invalid-plan', file.name ?? '', `${quote(item.name ?? '')} has no route ${quote(unknown)}`);
    // A lot that names no route takes the first.
    return names.map((name, at) =>
      lots.map((lot, t) => partOf(lot, shares[t].size > 0 ? (shares[t].get(name) ?? 0) : Number(at === 0))),
    );
  }
  return { productionFor: (instance) => lotsFor(planFor(instance), instance, options), lotsByRoute };
}
