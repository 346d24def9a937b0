// The steps from files as read to the items or the plant to solve. Every front end goes through them.

import { type Diagnostic, type Instance, instanceOf, type Plant, type PlantItem } from '@lotwise/core';
import { itemKey } from '@lotwise/core/internal';
import type { ClassService, Controls } from '@lotwise/forecast';
import type { Item } from '@lotwise/io';
import type { Choices, Settings } from '@lotwise/io/project';
import { instancesIn } from '../catalogue/catalogue.js';
import { fingerprintOf, termsFingerprintOf } from '../catalogue/fingerprint.js';
import { costRuleOf } from '../costs/cost-rules.js';
import { type Costed, costed, withCostsInPlant } from '../costs/costing.js';
import { hasCosts, idleBudget, missingCosts, noCostsFault, unlikelySettings } from '../costs/missing-costs.js';
import { makesFixedTotal, withUnitCost } from '../costs/unit-value.js';
import { areWhole, inWholeUnits } from '../demand/whole-units.js';
import { historyWith, orFault, settingsFor, withForecast } from '../edits/adjust.js';
import { type LoadedFiles, settingsLeft, warningsIn } from '../files/load.js';
import { isFailed } from '../run/tasks.js';
import { finalPlant } from './final-plant.js';
import { finished, type PreparedItem } from './finish.js';
import { type FittedItems, fitItems } from './fit.js';
import { Memo } from './memo.js';
import { finishedPart } from './parts.js';
import { assemblePlant, outlinePlant } from './plant.js';

export interface Prepared {
  /** The files' items, and then the parts that only a bill names. */
  items: PreparedItem[];
  /** Where the items make one. It begins with those that are not faults, in their order. */
  plant?: Plant;
  summaries: string[];
  diagnostics: Diagnostic[];
  /** What the replay that fitted the service levels gave each class. */
  classes?: ClassService[];
}

export interface PrepareControls extends Controls {
  /** For a forecast that is only shown, and not planned. */
  costsOptional?: boolean;
}

/** The items, with `sound` in the places of those that are not faults. */
function replacing(items: readonly Item[], sound: readonly Instance[]): Item[] {
  let next = 0;
  return items.map((item) => (isFailed(item) ? item : sound[next++]));
}

/** Keeps what it has worked out, so that a second run repeats only what the changed choices bear on. */
export class Preparation {
  private readonly drafted = new Memo<Item>();
  private readonly finished = new Memo<PreparedItem>();
  private lastFit?: { basis: string; fitted: FittedItems };

  constructor(readonly loaded: LoadedFiles) {}

  /** An item's settings, less those that the reader has applied. */
  private settingsAt(at: number, { settings, fallbacks, edits }: Choices): Settings {
    const { items, keys } = this.loaded;
    const left = settingsLeft(this.loaded, settings);
    return settingsFor(items[at] as Instance, { settings: left, fallbacks }, edits.get(keys[at]));
  }

  /** The items with the planner's settings. Those that are yet to be fitted are histories. */
  drafts(choices: Choices): Item[] {
    const { items, keys } = this.loaded;
    const common = fingerprintOf([choices.settings, choices.fallbacks]);
    return items.map((item, at) => {
      if (isFailed(item)) return item;
      const edit = choices.edits.get(keys[at]);
      const own = edit && fingerprintOf([edit.settings, this.loaded.isFitted ? undefined : edit.demand]);
      return this.drafted.at(at, [common, own], () =>
        orFault(item, () => {
          const settings = this.settingsAt(at, choices);
          return this.loaded.isFitted ? historyWith(item, settings) : withForecast(item, settings, edit?.demand);
        }),
      );
    });
  }

  /** Whether the items lack every cost, so that any plan would be optimal. JSON may, but a table has lost them. */
  needsCosts(choices: Choices): boolean {
    const instances = instancesIn(this.drafts(choices));
    return !this.loaded.areJson.includes(true) && instances.length > 0 && !instances.some(hasCosts);
  }

  /** Sales in whole units get whole orders, so the band and the replays must reckon with those. */
  private withUnits(draft: Item, at: number, choices: Choices): Item {
    if (isFailed(draft) || this.loaded.past || !areWhole(draft.demand)) return draft;
    return this.settingsAt(at, choices).lotMultiple === null ? draft : inWholeUnits(draft);
  }

  /** The drafts with their final costs, on which the band of a forecast and the replays depend. */
  async histories(choices: Choices): Promise<{ histories: Item[]; isShared: boolean }> {
    const drafts = this.drafts(choices).map((draft, at) => this.withUnits(draft, at, choices));
    const sound = instancesIn(drafts);
    const outline = await outlinePlant(this.loaded, drafts, choices);
    if (!outline) return { histories: replacing(drafts, this.costed(drafts, sound, choices).items), isShared: false };
    const { items } = this.costed(drafts, outline.items, choices);
    const inPlant = sound.map((history, at) => {
      const { leadTime } = items[at];
      // A supplier's lead time is known only in the plant.
      return { ...withCostsInPlant(history, items[at]), ...(leadTime !== undefined && { leadTime }) };
    });
    return { histories: replacing(drafts, inPlant), isShared: true };
  }

  async run(choices: Choices, { costsOptional, ...controls }: PrepareControls = {}): Promise<Prepared> {
    const { loaded } = this;
    const drafts = this.drafts(choices);
    const fitted = this.loaded.isFitted ? await this.fit(drafts, choices, controls) : undefined;
    const listed = this.finish(drafts, fitted, choices, costsOptional);
    const alone = listed.map(({ item }) => item);
    // Late, since a calendar of capacity is matched to the items' final periods.
    const assembly = await assemblePlant(loaded, alone, choices, costsOptional);
    const assembled: PlantItem[] = assembly.plant?.items ?? instancesIn(alone);
    const count = instancesIn(alone).length;
    const added = assembled.slice(count);
    const parts = added.filter(({ role }) => !role).map((part) => finishedPart(loaded, part, choices));
    const all = [...assembled.slice(0, count), ...parts.map(({ item }) => item), ...added.filter(({ role }) => role)];
    const costing = this.costed(alone, all, choices, !assembly.plant && !fitted);
    const prepared = [...listed, ...parts];
    const keys = prepared.flatMap(({ key, item }) => (isFailed(item) ? [] : key));
    const plant = assembly.plant && finalPlant({ ...assembly.plant, items: costing.items }, keys, choices);
    const final = replacing(
      prepared.map(({ item }) => item),
      plant?.items.map(instanceOf) ?? costing.items,
    );
    const checked = costing.items.filter(({ role }) => !role);
    return {
      items: prepared.map((own, at) => (own.item === final[at] ? own : { ...own, item: final[at] })),
      plant,
      classes: fitted?.classes,
      summaries: [loaded, fitted, assembly, costing].flatMap((step) => step?.summaries ?? []),
      diagnostics: [
        ...unlikelySettings(choices.settings),
        ...loaded.diagnostics,
        ...warningsIn(loaded.reading.diagnosticsAhead?.()),
        ...costing.diagnostics,
        ...(costsOptional || loaded.areJson.includes(true) ? [] : missingCosts(checked)),
        ...(fitted ? fitted.diagnostics : idleBudget(checked)),
        ...assembly.diagnostics,
      ],
    };
  }

  private finish(
    drafts: Item[],
    fitted: FittedItems | undefined,
    choices: Choices,
    costsOptional = false,
  ): PreparedItem[] {
    const { loaded } = this;
    const dated = fitted && fingerprintOf([choices.settings, choices.fallbacks]);
    return drafts.map((draft, at) => {
      const key = loaded.keys[at];
      const edit = choices.edits.get(key);
      const lacksCosts = !(costsOptional || loaded.areJson[at] || isFailed(draft) || hasCosts(draft));
      const start = fitted?.items[at] ?? draft;
      return this.finished.at(at, [start, edit && fingerprintOf(edit), dated], () => {
        const settings = fitted && !isFailed(draft) ? this.settingsAt(at, choices) : {};
        const toPlan = costsOptional ? undefined : fitted?.toPlan;
        return { key, ...finished(loaded, lacksCosts ? noCostsFault(draft) : start, settings, edit, toPlan) };
      });
    });
  }

  /** `planned` begins with the items of `all` that are not faults. `areFinal` says that each is solved as it stands. */
  private costed(all: readonly Item[], planned: readonly PlantItem[], choices: Choices, areFinal = false): Costed {
    const { items, keys, areJson, parts } = this.loaded;
    const places = [...all.keys()].filter((at) => !isFailed(all[at]));
    const rules = planned.map((own, n) => {
      const at = places.at(n);
      if (at === undefined) {
        const item = instancesIn([parts.get(itemKey(own.name ?? '')) ?? { demand: [] }])[0] ?? own;
        return costRuleOf({ item, isJson: false }, choices, choices.edits.get(own.name ?? ''));
      }
      const rule = costRuleOf(
        { item: items[at] as Instance, isJson: areJson[at] },
        choices,
        choices.edits.get(keys[at]),
      );
      return areFinal && makesFixedTotal(own) ? { ...rule, keepsUnitCost: true } : rule;
    });
    return costed(planned, rules, choices.settings.periodLength ?? this.loaded.reading.dataset?.periodUnit);
  }

  private async fit(drafts: Item[], choices: Choices, controls: Controls): Promise<FittedItems> {
    const { settings, fallbacks, ignoreResources } = choices;
    const basis = fingerprintOf([termsFingerprintOf(choices), ignoreResources]);
    if (this.lastFit?.basis === basis) return this.lastFit.fitted;
    const ending = settings.ending ?? fallbacks.ending ?? undefined;
    const options = { ...(choices.history ?? choices.past), ending, ...controls };
    const { histories, isShared } = await this.histories(choices);
    const fitted = await fitItems(histories, this.loaded.past, options, isShared);
    const items = fitted.items.map((item, at) => {
      if (isFailed(item)) return item;
      const draft = drafts[at] as Instance;
      // Rules that are dated may yet speak of fractions, so whole units are decided again once they are known.
      const { lotMultiple, ...unrounded } = item.instance;
      const instance = draft.lotMultiple === undefined ? unrounded : item.instance;
      // The plant's tables may price a route or an order by the unit cost, so it is put back until they are read.
      return { ...item, instance: instance.unitValue === draft.unitValue ? instance : withUnitCost(instance) };
    });
    this.lastFit = { basis, fitted: { ...fitted, items } };
    return this.lastFit.fitted;
  }
}
