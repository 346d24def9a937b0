import { OpenGaps } from '@lotwise/core';
import {
  type Entry,
  isPlantOutcome,
  nameOf,
  type Outcome,
  outcomesOf,
  type PlantOutcome,
  planOf,
  plantName,
  RunNotes,
  robustPlanOf,
} from '@lotwise/io/write';
import type { ChangeLog } from '@lotwise/planning';
import { resultsOf } from '../batch/results.js';
import { withFlags } from '../flags/spelling.js';
import { counted, duration, quantity } from '../terminal/numbers.js';
import { printable } from '../terminal/printable.js';
import { bold } from '../terminal/style.js';
import { Attention } from '../views/attention.js';
import { changesView } from '../views/changes-view.js';
import { engineName } from '../views/notes.js';
import { PlantTable, plantDetail } from '../views/plant-view.js';
import { SupplierTable } from '../views/supplier-view.js';
import type { Overview, View } from '../views/view.js';
import type { Sink } from './sink.js';
import { print } from './stdout.js';

/** More items or plants than this are summed up instead. */
const MOST_IN_FULL = 3;

/** Whether an item that is sold in whole units has a lot that is not. */
function splitsUnits(outcome: Outcome): boolean {
  const { instance, given, inPlant } = outcome;
  // A part's quantities may be kilograms or metres, and a supplier's are money.
  if (inPlant?.role || inPlant?.usedIn.length) return false;
  if (given || !instance || instance.lotMultiple || !instance.demand.every(Number.isInteger)) return false;
  return robustPlanOf(outcome)?.production.some((lot) => Math.abs(lot - Math.round(lot)) > 0.005) ?? false;
}

/** Shows a person the outcomes once all are in. `savedTo` are the files that hold them in full. */
export class TerminalSink implements Sink {
  private readonly start = performance.now();
  private readonly firstItems: [Outcome, index: number][] = [];
  private readonly firstPlants: [PlantOutcome, index: number][] = [];
  private readonly overview: Overview;
  private readonly attention = new Attention();
  private readonly plantTable = new PlantTable();
  private readonly suppliers = new SupplierTable();
  private readonly runNotes = new RunNotes();
  private readonly gaps = new OpenGaps();
  private items = 0;
  private plants = 0;
  private proved = 0;
  private splitsUnits = false;
  private engine?: string;
  private policy?: string;

  constructor(
    private readonly view: View,
    private readonly savedTo: string[],
    private readonly remarks: readonly string[] = [],
    private readonly changeLog?: ChangeLog,
  ) {
    this.overview = view.newOverview();
  }

  add(entry: Entry, index: number): void {
    for (const outcome of outcomesOf(entry)) {
      this.splitsUnits ||= splitsUnits(outcome);
      this.runNotes.add(outcome);
    }
    if (isPlantOutcome(entry)) {
      if (++this.plants <= MOST_IN_FULL) this.firstPlants.push([entry, index]);
      this.plantTable.add(entry, plantName(entry, index));
      return;
    }
    if (++this.items <= MOST_IN_FULL) this.firstItems.push([entry, index]);
    this.overview.add(entry, nameOf(entry, index));
    this.attention.add(entry, nameOf(entry, index));
    this.suppliers.add(entry, nameOf(entry, index));
    this.policy = entry.policy;
    const results = resultsOf(entry);
    if (results.every(({ status }) => status === 'optimal')) this.proved++;
    for (const plan of results.flatMap((result) => planOf(result) ?? [])) {
      if (!entry.policy) this.gaps.add(plan);
      this.engine = engineName(plan.engine);
    }
  }

  async finish(): Promise<void> {
    const paragraphs = [
      ...(this.items > MOST_IN_FULL ? this.itemSummary() : this.itemDetails()),
      ...(this.plants > MOST_IN_FULL ? this.plantTable.paragraphs() : this.plantDetails()),
      this.changeLog ? changesView(this.changeLog) : '',
      ...this.runNotes.diagnostics().map(withFlags),
      this.remarks.map(printable).join('\n'),
      this.splitsUnits ? 'Some lots are fractions of a unit. --lot-multiple 1 plans whole units.' : '',
      this.lastLine(),
    ];
    await print(paragraphs.filter(Boolean).join('\n\n'));
  }

  private title(ownName: string | undefined, name: string): string {
    return this.items + this.plants > 1 || ownName ? bold(printable(name)) : '';
  }

  private itemDetails(): string[] {
    return this.firstItems.flatMap(([outcome, index]) => [
      this.title(outcome.instance?.name ?? outcome.result?.name, nameOf(outcome, index)),
      (outcome.remarks ?? []).map(printable).join('\n'),
      ...this.view.detail(outcome),
    ]);
  }

  private plantDetails(): string[] {
    return this.firstPlants.flatMap(([outcome, index]) => [
      this.title(outcome.plant.name, plantName(outcome, index)),
      ...plantDetail(outcome, this.view),
    ]);
  }

  private itemSummary(): string[] {
    const effort = duration(performance.now() - this.start) + (this.engine ? `, ${this.engine}` : '');
    const gaps = this.gaps.message ? `\n${this.gaps.message}` : '';
    const how = this.policy ? `planned by the policy ${this.policy}` : `${quantity(this.proved)} proved optimal`;
    return [
      this.overview.text(),
      this.suppliers.text(),
      this.attention.text(),
      `${counted(this.items, 'item')}, ${how} (${effort}).${gaps}`,
    ];
  }

  private lastLine(): string {
    if (this.savedTo.length > 0) return `Wrote ${printable(this.savedTo.join(', '))}`;
    const isSummedUp = this.items > MOST_IN_FULL || this.plants > 0;
    return isSummedUp ? 'For every item in full, add --out with an .xlsx, .csv or .html file.' : '';
  }
}
