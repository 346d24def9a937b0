// The columns that give one value for each item, beside its demand or in a table of their own.
import { asRole, warning } from '../diagnostics.js';
import { type Detail, type Given, isDetail, isGiven, isMark } from '../lexicon/roles.js';
import { type Column, hasRole, type Profile, withRole } from '../profile/columns.js';
import { quote, quoted } from '../words.js';
import type { Layout, Owner, Setting } from './layout.js';

export type SettingColumn = Column & { role: Given | Detail };

const AVAILABLE = /^(available|disponible|verf)/i;
/** Stock under such a heading has what is blocked taken off already. */
const FREE = /unrestricted|availab|free|usable|net\b|labst|frei|verf|libre|dispon/i;
const STATED_RATE = /\s([\d.,]+ ?%)$/;

/** "Stock", or else "Available", is the opening stock unless another column is. */
export function fieldColumns(columns: Column[]): SettingColumn[] {
  const hasOpening = columns.some(({ role }) => role === 'initialInventory');
  const hasStock = columns.some(({ role }) => role === 'stock');
  const isOnHand = ({ role, heading }: Column): boolean =>
    role === 'stock' || (!hasStock && role === 'projected' && AVAILABLE.test(heading));
  const given = columns.flatMap((column): SettingColumn[] => {
    const role = isOnHand(column) && !hasOpening && column.kind === 'numbers' ? 'initialInventory' : column.role;
    const needsPeriods = isMark(role) || ['lower', 'upper', 'orders', 'working'].includes(role ?? '');
    return isGiven(role) && !needsPeriods ? [{ ...column, role }] : [];
  });
  return given.filter(
    ({ role, isChosen }) => isChosen || !given.some((other) => other.isChosen && other.role === role),
  );
}

/** Of several columns with one role, the user's comes first, then the unit of stock, and a name before a code. */
export function detailColumns(columns: Column[]): SettingColumn[] {
  const rank = ({ isChosen, heading }: Column): number =>
    2 * Number(isChosen) + Number(/stock|base|.name|desc/i.test(heading));
  const all = columns.filter((column): column is SettingColumn => isDetail(column.role) && column.kind !== 'blank');
  const ranked = all.toSorted((a, b) => rank(b) - rank(a));
  return all.filter((column) => column.role === 'carry' || column === ranked.find(({ role }) => role === column.role));
}

/**
 * Gives `fields` their roles in the layout, and makes the function that adds a line's settings to it. `columns` are
 * all those beside the item's, since some qualify a field.
 */
export function settingsAdder({ grid }: Profile, columns: Column[], fields: SettingColumn[], layout: Layout) {
  const stock = fields.find(({ role }) => role === 'initialInventory');
  const unavailable = withRole(columns, 'unavailable').filter(
    ({ kind, isChosen }) => kind === 'numbers' && stock && (isChosen || !FREE.test(stock.heading)),
  );
  const [expiry] = stock ? withRole(columns, 'expiry') : [];
  const [timeUnit] = hasRole(fields, 'leadTime') ? withRole(columns, 'timeUnit') : [];
  if (stock && unavailable.some(({ isChosen }) => !isChosen)) {
    const names = unavailable.map(({ name }) => name);
    const remedy = names.map((name) => asRole(name, 'ignore', 'if it is no part of that stock'));
    const message = `${quoted(names)} was taken off ${quote(stock.name)}`;
    layout.diagnostics.push(warning('unavailable-stock', grid.place(), message, remedy));
  }
  const all = [...fields, ...detailColumns(columns)];
  for (const column of [...all, ...unavailable, expiry, timeUnit])
    if (column?.role) layout.roles.set(column.index, column.role);
  const stockQualifiers = { less: unavailable.map(({ index }) => index), expiryColumn: expiry?.index };
  return (owner: Owner, line: number, omitted?: Given): void => {
    for (const { role, heading, index, kind } of all) {
      const text = kind === 'blank' ? STATED_RATE.exec(heading)?.[1] : undefined;
      if (role === omitted || (text ?? grid.at(line, index)) === undefined) continue;
      const setting: Setting = { ...owner, role, heading, grid, line, position: index, text };
      if (role === 'leadTime') setting.unitColumn = timeUnit?.index;
      layout.settings.push(role === 'initialInventory' ? Object.assign(setting, stockQualifiers) : setting);
    }
  };
}
