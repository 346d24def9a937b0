// A job's workbook is written on an I/O thread, which asks for a page of results at a time, so that no thread holds them all.
import { once } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import { type Instance, type ItemResult, type PlantResult, parseInstance, parsePlant } from '@lotwise/core';
import { type FittedItem, remarksOf } from '@lotwise/forecast';
import { forecastSheets, partSheets, WorkbookWriter } from '@lotwise/io/write';
import manifest from '../../package.json' with { type: 'json' };
import type { JobContext } from './store.js';

/** Items with their results, as JSON text. An empty page is the last. */
export type Page = [item: string, result: string][];

export interface WorkbookOrder {
  port: MessagePort;
  context: JobContext;
}

async function* pairsFrom(port: MessagePort): AsyncGenerator<[item: unknown, result: ItemResult | PlantResult]> {
  for (;;) {
    port.postMessage('next');
    const [page] = (await once(port, 'message')) as [Page | null];
    if (!page) throw new Error('the results stopped coming');
    if (page.length === 0) return;
    for (const [item, result] of page) yield [JSON.parse(item), JSON.parse(result)];
  }
}

export async function writeJobWorkbook({ port, context }: WorkbookOrder): Promise<Uint8Array> {
  const workbook = new WorkbookWriter('plan');
  const fitted: FittedItem[] = [];
  function remarksOn(instance: Instance, result: object): string[] | undefined {
    const { fit } = result as Partial<FittedItem>;
    if (!fit) return undefined;
    fitted.push({ instance, fit });
    return remarksOf(fit);
  }

  for await (const [item, result] of pairsFrom(port)) {
    if (result.status === 'error') {
      await workbook.add({ result });
    } else if ('resources' in result) {
      const plant = parsePlant(item);
      const remarks = plant.items.map(({ uses: _, ...instance }, at) => remarksOn(instance, result.items[at] ?? {}));
      await workbook.add({ plant, result, remarks });
    } else {
      const instance = parseInstance(context.kind === 'fitted' ? (item as FittedItem).instance : item);
      await workbook.add({ instance, result, remarks: remarksOn(instance, result) });
    }
  }
  return workbook.finish({
    assumptions: [['version', `lotwise ${manifest.version}`], ...context.assumptions],
    sheets: fitted.length > 0 ? forecastSheets(fitted) : [],
    lastSheets: partSheets(fitted),
  });
}
