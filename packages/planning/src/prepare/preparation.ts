// The steps from files as read to the items or the plant to solve. Every front end goes through them.
import { type Diagnostic, InputError, type Instance, type Plant } from '@lotwise/core';
import type { Controls } from '@lotwise/forecast';
import type { Item } from '@lotwise/io';
import type { Choices, Edit, Settings } from '@lotwise/io/project';
import { instancesIn, labelsOf } from '../catalogue/catalogue.js';
import { fingerprintOf } from '../catalogue/fingerprint.js';
import { hasCosts, idleBudget, missingCosts, NO_COSTS, unlikelySettings } from '../costs/missing-costs.js';
import { historyWith, orFault, overlaid, settingsFor, withForecast, withOrders } from '../edits/adjust.js';
import { asDiagnostic, type LoadedFiles } from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import { type Fitted, type FittedItems, fitItems } from './fit.js';
import { Memo } from './memo.js';
import { assemblePlant } from './plant.js';

export interface PreparedItem {
  item: Item;
  fitted?: Fitted;
  ownPlan?: number[];
  /** The edits that could not apply. */
  notes: string[];
}

export interface Prepared {
  items: PreparedItem[];
  /** Where the items make one. It begins with those that are not faults, in their order. */
  plant?: Plant;
  summaries: string[];
  diagnostics: Diagnostic[];
}

export interface PrepareControls extends Controls {
  /** For a forecast that is only shown, and not planned. */
  costsOptional?: boolean;
}

/** Keeps what it has worked out, so that a second run repeats only what the changed choices bear on. */
export class Preparation {
  private readonly drafted = new Memo<Item>();
  private readonly finished = new Memo<PreparedItem>();
  private lastFit?: { items: readonly Item[]; basis: string; fitted: FittedItems };

  constructor(readonly loaded: LoadedFiles) {}

  private get isFitted(): boolean {
    const { history, keepsShares } = this.loaded.options;
    return Boolean(history || keepsShares);
  }

  /** An item in JSON may have no cost. A table is more likely to have lost it. */
  private get isTable(): boolean {
    return !['json', 'jsonl', 'dzn', 'psp'].includes(this.loaded.reading.understood.format);
  }

  private settingsOf(item: Instance, { settings, fallbacks }: Choices, edit: Edit | undefined): Settings {
    return settingsFor(item, { settings: settings === this.loaded.applied ? {} : settings, fallbacks }, edit);
  }

  /** The items with the planner's settings. Those that are yet to be fitted are histories. */
  drafts(choices: Choices): Item[] {
    const { items, keys } = this.loaded;
    const common = fingerprintOf([choices.settings, choices.fallbacks]);
    return items.map((item, at) => {
      if (isFailed(item)) return item;
      const edit = choices.edits.get(keys[at]);
      const own = edit && fingerprintOf([edit.settings, this.isFitted ? undefined : edit.demand]);
      return this.drafted.at(at, [common, own], () =>
        orFault(item, () => {
          const settings = this.settingsOf(item, choices, edit);
          return this.isFitted ? historyWith(item, settings) : withForecast(item, settings, edit?.demand);
        }),
      );
    });
  }

  /** Whether the items lack every cost, so that any plan would be optimal. */
  needsCosts(choices: Choices): boolean {
    const instances = instancesIn(this.drafts(choices));
    return this.isTable && instances.length > 0 && !instances.some(hasCosts);
  }

  async run(choices: Choices, { costsOptional, ...controls }: PrepareControls = {}): Promise<Prepared> {
    const { loaded } = this;
    const drafts = this.drafts(choices);
    const fitted = this.isFitted ? await this.fit(drafts, choices, controls) : undefined;
    const isCostNeeded = this.isTable && !costsOptional;
    const items = drafts.map((draft, at) => {
      const edit = choices.edits.get(loaded.keys[at]);
      const start = fitted?.items[at] ?? draft;
      const dated = fitted && fingerprintOf([choices.settings.closed, choices.settings.firmLots]);
      return this.finished.at(at, [start, edit && fingerprintOf(edit), dated], () =>
        this.finish(start, choices, edit, isCostNeeded),
      );
    });
    const instances = instancesIn(items.map(({ item }) => item));
    // Last, since a calendar of capacity is matched to the items' final periods.
    const assembly = await assemblePlant(
      loaded,
      items.map(({ item }) => item),
      choices,
    );
    const { policy = 'robust' } = choices.history ?? choices.past ?? {};
    if (assembly.plant && policy !== 'robust') {
      const message = `${policy} plans each item alone; only robust plans items that share resources`;
      throw new InputError({ field: 'policy', code: 'policy-in-plant', message });
    }
    return {
      items,
      plant: assembly.plant,
      summaries: [...loaded.summaries, ...(fitted?.summaries ?? []), ...assembly.summaries],
      diagnostics: [
        ...unlikelySettings(choices.settings),
        ...loaded.diagnostics,
        ...(loaded.reading.warningsAhead?.() ?? []).map((warning) => asDiagnostic(warning)),
        ...(isCostNeeded ? missingCosts(instances) : []),
        ...(fitted ? fitted.diagnostics : idleBudget(instances)),
        ...assembly.diagnostics,
      ],
    };
  }

  private async fit(items: Item[], choices: Choices, controls: Controls): Promise<FittedItems> {
    const basis = fingerprintOf(choices.history ?? choices.past);
    const last = this.lastFit;
    if (last?.basis === basis && items.every((item, at) => item === last.items[at])) return last.fitted;
    this.lastFit = { items, basis, fitted: await fitItems(items, this.loaded.past, choices, controls) };
    return this.lastFit.fitted;
  }

  /** Adds what is dated: open orders, firm lots and, to a new forecast, closed periods and the planner's figures. */
  private finish(start: Item | Fitted, choices: Choices, edit: Edit | undefined, isCostNeeded: boolean): PreparedItem {
    if (isFailed(start)) return { item: start, notes: [] };
    const fitted = 'fit' in start ? start : undefined;
    const base = fitted?.instance ?? (start as Instance);
    const notes: string[] = [];
    const item = orFault(base, () => {
      if (isCostNeeded && !hasCosts(base)) throw new InputError({ field: '', message: NO_COSTS });
      const { closed, firmLots } = fitted ? this.settingsOf(base, choices, edit) : ({} as Settings);
      const ahead =
        fitted && withForecast(this.loaded.reading.ahead?.(base) ?? base, { closed, firmLots }, edit?.demand);
      const ordered = withOrders(ahead ?? base, edit);
      notes.push(...ordered.notes);
      return ordered.item;
    });
    return isFailed(item) ? { item, notes } : { item, fitted, ownPlan: this.ownPlanOf(item, edit, notes), notes };
  }

  private ownPlanOf(item: Instance, edit: Edit | undefined, notes: string[]): number[] | undefined {
    let lots: number[] | undefined;
    try {
      lots = this.loaded.ownPlans?.productionFor(item);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`Your own plan is not checked: ${error.message}.`);
    }
    return edit?.ownPlan ? overlaid(labelsOf(item), edit.ownPlan, (t) => lots?.[t] ?? 0) : lots;
  }
}
