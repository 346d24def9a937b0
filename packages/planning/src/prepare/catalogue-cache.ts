import { type Diagnostic, InputError, type Plant } from '@lotwise/core';
import type { Controls } from '@lotwise/forecast';
import { ChoiceError } from '@lotwise/io';
import type { Choices, HistorySettings, Source } from '@lotwise/io/project';
import type { Outcome } from '@lotwise/io/write';
import {
  type Catalogue,
  type Entry,
  type Given,
  instancesIn,
  periodsOf,
  type Sharing,
  splitLinks,
} from '../catalogue/catalogue.js';
import { fingerprintOf } from '../catalogue/fingerprint.js';
import { givenIn } from '../catalogue/given.js';
import { loadFiles } from '../files/load.js';
import { backtestOf } from './backtest.js';
import type { PreparedItem } from './finish.js';
import { Preparation, type Prepared } from './preparation.js';

const NOT_FROZEN: Diagnostic = {
  code: 'not-frozen',
  severity: 'warning',
  message: 'this project freezes its first periods on the command line; here, only firm lots are kept',
};

function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof ChoiceError) {
    const remedy = error.choices.flatMap(({ option, values }) =>
      values.length > 0 ? values.map((value) => ({ option, value })) : { option },
    );
    return [{ ...error.diagnostics[0], severity: 'question', message: error.question, remedy }];
  }
  return error instanceof InputError
    ? error.diagnostics
    : [{ code: 'failure', severity: 'error', message: (error as Error).message }];
}

function sharingOf(plant: Plant, entries: number): Sharing {
  const { items, ...outline } = plant;
  const links = items.slice(0, entries).map((item) => splitLinks(item)[1]);
  return {
    ...outline,
    links,
    sharedSetups: items.slice(entries),
    fingerprint: fingerprintOf([items, plant.resources]),
  };
}

/**
 * For a page on which the planner changes one thing at a time. It reads the files once, and recomputes only the items
 * that a change affects. An entry that has not changed is the same object as before.
 */
export class CatalogueCache {
  private readonly opened: Promise<{ preparation: Preparation; given: Given }>;
  private last: { prepared: PreparedItem; rule?: string; entry: Entry }[] = [];

  constructor(source: Source, isHistory: boolean) {
    this.opened = loadFiles(source, { isHistory }).then((loaded) => ({
      preparation: new Preparation(loaded),
      given: givenIn(instancesIn(loaded.items), isHistory || loaded.past !== undefined),
    }));
    // `prepare` reports the refusal.
    this.opened.catch(() => {});
  }

  /** Never rejects: a refusal is part of the catalogue. */
  async prepare(choices: Choices, controls: Controls = {}): Promise<Catalogue> {
    let known: Pick<Catalogue, 'given' | 'reading' | 'hasResources'> = { given: { fields: {} } };
    try {
      const { preparation, given } = await this.opened;
      const { loaded } = preparation;
      const { summary, understood, parts, resources } = loaded.reading;
      const hasResources = Boolean(resources || loaded.plant || loaded.options.resources?.length);
      known = { given, hasResources, reading: { summary, understood, files: parts?.map(({ name }) => name) } };
      if (!preparation.needsCosts(choices))
        return { ...known, ...this.catalogueOf(await preparation.run(choices, controls), choices) };
      const items = preparation.drafts(choices).map((item, at) => ({ key: loaded.keys[at], item, notes: [] }));
      return {
        ...known,
        ...this.catalogueOf({ ...loaded, items, plant: undefined }, choices),
        needsCosts: true,
      };
    } catch (error) {
      const refusal = { cause: known.reading ? 'settings' : 'files', diagnostics: diagnosticsOf(error) } as const;
      return { ...known, entries: [], periods: [], summaries: [], diagnostics: [], refusal };
    }
  }

  /** Only an item's own page shows its history, so entries do not carry it. */
  historyOf(index: number): Outcome['history'] {
    return this.last[index]?.prepared.fitted?.history;
  }

  /** The histories to replay, and what the replays share. */
  async backtest(choices: Choices, controls: Controls = {}) {
    const { preparation } = await this.opened;
    return backtestOf(preparation, choices, { ...(choices.history as HistorySettings), ...controls });
  }

  private catalogueOf({ items, plant, summaries, diagnostics }: Prepared, choices: Choices) {
    const { policy = 'robust', replan } = (plant ? undefined : (choices.history ?? choices.past)) ?? {};
    const rule = policy === 'robust' ? undefined : fingerprintOf([policy, replan]);
    this.last = items.map((prepared, at) => ({ prepared, rule, entry: this.entryOf(at, prepared, rule) }));
    const entries = this.last.map(({ entry }) => entry);
    const instances = instancesIn(entries.map(({ item }) => item));
    return {
      entries,
      periods: periodsOf(instances),
      sharing: plant && sharingOf(plant, instances.length),
      summaries,
      diagnostics: choices.freeze ? [...diagnostics, NOT_FROZEN] : diagnostics,
    };
  }

  /** `rule` stands for the policy, unless that is the robust plan. */
  private entryOf(at: number, { key, item, ownPlan, fitted, notes: own }: PreparedItem, rule?: string): Entry {
    const before = this.last.at(at);
    if (before?.prepared.item === item && before.prepared.notes === own && before.rule === rule) return before.entry;
    const fit = rule === undefined ? undefined : fitted?.fit;
    const fingerprint = fingerprintOf(fit ? [item, fit, rule] : item);
    const { serviceLevel, lost } = fitted?.fit ?? {};
    const entry = {
      key,
      item,
      ownPlan,
      ...(fit && { fit }),
      ...(serviceLevel !== undefined && { aim: { serviceLevel, lost } }),
      notes: [...(fitted?.fit.notes ?? []), ...own],
      fingerprint,
    };
    const restOf = ({ item, fit, ...rest }: Entry): string => fingerprintOf(rest);
    return before?.entry.fingerprint === fingerprint && restOf(before.entry) === restOf(entry) ? before.entry : entry;
  }
}
