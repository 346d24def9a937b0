// What the planner has changed, in words, and how each kind of change is taken back.
import { format } from '@lotwise/io/charts';
import type { Choices, Edit, Settings } from '@lotwise/io/project';
import { type Catalogue, DATED_PARTS, type DatedPart, type Entry, labelsOf } from '@lotwise/planning/catalogue';
import { optionCalled } from '@lotwise/planning/options';
import { withoutEdits, work } from './work.js';

export const DATED_NOUNS = {
  firmLots: 'firm lot',
  demand: 'changed forecast',
  receipts: 'typed open order',
} as const;

export interface DatedEdit {
  item: string;
  part: DatedPart;
  period: string;
  quantity: number;
}

const MOST_NAMED = 3;

/** "2 firm lots (Bolt: 20 in W01, Nut: 5 in W01)". */
export function describeEdits(edits: readonly DatedEdit[]): string {
  const kinds = Object.entries({ ...DATED_NOUNS, ownPlan: 'own lot' }).flatMap(([part, noun]) => {
    const own = edits.filter((edit) => edit.part === part);
    const named = own
      .slice(0, MOST_NAMED)
      .map(({ item, period, quantity }) => `${item}: ${format.quantity(quantity)} in ${period}`);
    const more = own.length > MOST_NAMED ? ', and more' : '';
    return own.length > 0 ? `${format.count(own.length, noun)} (${named.join(', ')}${more})` : [];
  });
  return kinds.join(' and ');
}

/** The edits whose item or period the catalogue lacks. They are kept, since either may come back. */
export function strayEditsOf({ entries }: Catalogue, { edits }: Choices): { dated: DatedEdit[]; items: string[] } {
  const byKey = new Map(edits.size > 0 ? entries.map(({ key, item }) => [key, item]) : []);
  const dated = [...edits].flatMap(([item, edit]) => {
    const found = byKey.get(item);
    if (found && !('demand' in found)) return [];
    const periods = new Set(found && labelsOf(found));
    return DATED_PARTS.flatMap((part) =>
      Object.entries(edit[part] ?? {}).flatMap(([period, quantity]) =>
        periods.has(period) ? [] : { item, part, period, quantity },
      ),
    );
  });
  return { dated, items: [...edits].flatMap(([item, { settings }]) => (settings && !byKey.has(item) ? item : [])) };
}

export const labelOfSetting = (key: string): string => optionCalled(key)?.label ?? key;

const settingNames = (settings: object): string => Object.keys(settings).map(labelOfSetting).join(', ');

/** `isApart` says that the item has settings or a plan of its own, which no cell of a list would show. */
export function ownChangesOf({ key, ownPlan }: Entry): { text: string; isApart: boolean } {
  const edit = work.value?.choices.edits.get(key) ?? {};
  const dated = Object.entries(DATED_NOUNS).flatMap(([part, noun]) => {
    const { length } = Object.keys(edit[part as keyof Edit] ?? {});
    return length > 0 ? format.count(length, noun) : [];
  });
  const apart = [
    ...(edit.settings ? [`its own ${settingNames(edit.settings)}`] : []),
    ...(ownPlan ? ['your own plan'] : []),
  ];
  return { text: [...apart, ...dated].join('; '), isApart: apart.length > 0 };
}

export interface ChangeGroup {
  label: string;
  /** Settings are soon typed again. Firm lots and open orders stand for real orders, so they go only if asked for. */
  isSetting: boolean;
  takeBack(choices: Choices): Choices;
}

/** The ending that work begins with is no change of the planner's, so it stays. */
const kindOf = (key: string) => (key === 'ending' ? 'default' : optionCalled(key)?.group === 'costs' ? 'cost' : 'rule');
const only = (fallbacks: Settings, ...kinds: ReturnType<typeof kindOf>[]): Settings =>
  Object.fromEntries(Object.entries(fallbacks).filter(([key]) => kinds.includes(kindOf(key))));

/** The planner's changes by kind: those of one item, or with no `item` all of them. */
export function changeGroupsOf(choices: Choices, item?: string): ChangeGroup[] {
  const { settings, fallbacks, sharedCapacity } = choices;
  const edits = [...choices.edits].flatMap(([key, edit]) => (item === undefined || key === item ? edit : []));
  const cells = (part: keyof Edit) => edits.reduce((sum, edit) => sum + Object.keys(edit[part] ?? {}).length, 0);
  const items = (part: keyof Edit) => format.count(edits.filter((edit) => edit[part]).length, 'item');
  const ofEdits = (part: keyof Edit, label: string): ChangeGroup[] => {
    const takeBack = (now: Choices) => ({ ...now, edits: withoutEdits(now.edits, item, part) });
    return cells(part) > 0 ? [{ label, isSetting: part === 'settings', takeBack }] : [];
  };
  const common = { ...settings, ...only(fallbacks, 'rule'), ...(sharedCapacity !== undefined && { sharedCapacity }) };
  const costs = only(fallbacks, 'cost');
  const ofCatalogue: ChangeGroup[] = [];
  if (Object.keys(common).length > 0) {
    ofCatalogue.push({
      label: `Settings for every item: ${settingNames(common)}`,
      isSetting: true,
      takeBack: (now) => ({
        ...now,
        settings: {},
        fallbacks: only(now.fallbacks, 'cost', 'default'),
        sharedCapacity: undefined,
      }),
    });
  }
  if (Object.keys(costs).length > 0) {
    ofCatalogue.push({
      label: `Costs that you gave where the files have none: ${settingNames(costs)}`,
      isSetting: false,
      takeBack: (now) => ({ ...now, fallbacks: only(now.fallbacks, 'rule', 'default') }),
    });
  }
  const ownSettings = settingNames(Object.assign({}, ...edits.map((edit) => edit.settings)));
  return [
    ...(item === undefined ? ofCatalogue : []),
    ...ofEdits('settings', `The own settings of ${item ?? items('settings')}: ${ownSettings}`),
    ...Object.entries(DATED_NOUNS).flatMap(([part, noun]) =>
      ofEdits(part as keyof Edit, format.count(cells(part as keyof Edit), noun)),
    ),
    ...ofEdits('ownPlan', `Your own plan for ${item ?? items('ownPlan')}`),
  ];
}
