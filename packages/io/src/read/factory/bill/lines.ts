// What one row of a bill says, in any layout: the quantity with its scrap and yield, and the marks beside it.
import { textOf } from '../../decode/sheet.js';
import { roleOf } from '../../lexicon/headings.js';
import { isNumeric } from '../../lexicon/numbers.js';
import { isField } from '../../lexicon/roles.js';
import { quote } from '../../words.js';
import type { BillHeader, BillLine } from '../facts.js';
import { headingOf, says } from '../headings.js';
import type { Match, ReadScope } from '../kinds/kind.js';
import { type Notes, refuse } from '../notes.js';
import { type Column, isMark, isNothing, type Records, yesOrNo } from '../records.js';
import { timeColumns } from '../resources/layouts.js';
import { activity } from '../terms.js';
import { baseColumn, isOfComponent, isOfParent, quantityColumn } from './columns.js';

const FRACTION = /^(?:(\d+)\s+)?(\d+)\/(\d+)$/;
const WITH_UNIT = /^(-?[\d.,]*\d)\s*(\p{L}[\p{L}\d²³.]{0,11})$/u;
const AS_REQUIRED = /^(a\/?r|as (req(uired|'?d)|needed)|ref|dn[pi]|q\.?s\.?)$/i;

export const lossColumns = (table: Records): Column[] =>
  table
    .saying('scrap', 'yield')
    .filter((column) => column.hasNumbers && !says(column, 'cost', 'quantity', 'piece', 'item', 'value'));

/** What a row's scrap and yield multiply a quantity by. Scrap adds its share, and yield divides. */
export function lossFactors(table: Records, notes: Notes): (row: number) => number {
  const factors = lossColumns(table).map((column) => {
    const figures = table.rows.map((row) => table.figure(row, column));
    const bare = figures.flatMap((figure) => (figure?.value && !figure.isPercent ? figure.value : []));
    const [isScrap, saysPercent] = [says(column, 'scrap'), /%|perc|pct|proz|ausch/i.test(column.text)];
    const isMultiplier =
      isScrap && says(column, 'usage') && !saysPercent && bare.every((value) => value >= 1 && value < 2);
    const areSmall = bare.every((value) => (isScrap ? value < 1 : value <= 1));
    const isPercent = isScrap ? saysPercent || !areSmall : !areSmall;
    if (isScrap && !isMultiplier && bare.length > 0 && saysPercent === areSmall)
      notes.warn(
        'scrap-read-as-percent',
        'read as a percentage, so that 0.5 is half a percent; to be sure, type the % sign in the cells of',
        quote(column.text),
        table.place(undefined, column),
      );
    return figures.map((figure, row) => {
      if (!figure?.value) return 1;
      if (isMultiplier && !figure.isPercent) return figure.value;
      const share = figure.isPercent || isPercent ? figure.value / 100 : figure.value;
      if (share > 1 && !isScrap)
        throw refuse(
          'invalid-yield',
          table.place(row, column),
          `expected a yield of at most 100%, got ${quote(table.text(row, column))}`,
        );
      return isScrap ? 1 + share : 1 / share;
    });
  });
  return (row) => factors.reduce((product, own) => product * own[row], 1);
}

type Notice = 'phantom' | 'coproduct' | 'alternative';

const isSaid = (text: string, notion: Notice): boolean => {
  const heading = headingOf(text.replace('-', ''));
  return says(heading, notion) && (heading.says.size < 3 || heading.isPlain) && text.length < 25;
};
const isKitType = (column: Column, text: string): boolean => /^kit$/i.test(text) && says(column, 'measure');

/** The columns that mark rows as phantoms, say: by a yes under that heading, or by the word itself under "Type". */
export function markingColumns(table: Records, notion: Notice): Column[] {
  return table.columns.filter((column) => {
    if (!column.isFilled || /\ballow/i.test(column.text)) return false;
    const texts = [...new Set(table.sample(column, Infinity))].filter(Boolean);
    if (isSaid(column.text, notion) && !says(column, 'bill', 'version', 'rank')) return texts.every(isMark);
    const isType = texts.length < 12 && !says(column, 'name') && (column.role !== 'item' || says(column, 'measure'));
    return (
      isType &&
      !column.hasNumbers &&
      texts.some(
        (text) =>
          (isSaid(text, notion) && headingOf(text.replace('-', '')).isPlain) ||
          (notion === 'phantom' && isKitType(column, text)),
      )
    );
  });
}

/** The column, if any, that marks a row. */
export function marker(table: Records, notion: Notice): (row: number) => Column | undefined {
  const columns = markingColumns(table, notion);
  return (row) =>
    columns.find((column) => {
      const text = table.text(row, column);
      return isMark(text) ? yesOrNo(text) : isSaid(text, notion) || (notion === 'phantom' && isKitType(column, text));
    });
}

/** Reads what a row says of its whole bill: the base quantity, and whether the bill is active and the default. */
export function headerReader(
  table: Records,
  quantity?: Column,
): (row: number, parent: string) => Omit<BillHeader, 'parent'> {
  const [base, isActive, [standard]] = [
    baseColumn(table, quantity),
    activity(table),
    table.saying('default').filter(({ isPlain }) => isPlain),
  ];
  const titled = table.source.titles.find((title) => says(headingOf(title), 'base') || /^batch size/i.test(title));
  const usual =
    quantity?.quantity ??
    (quantity?.per.has('piece')
      ? undefined
      : Number(/\d[\d,]*(\.\d+)?/.exec(titled ?? '')?.[0].replaceAll(',', '')) || undefined);
  return (row, parent) => {
    const amount = table.amount(row, base) ?? usual;
    if (amount === 0)
      throw refuse('bill-base-zero', table.place(row, base), `the bill of ${quote(parent)} is for a quantity of 0`);
    if (quantity?.per.has('batch') && !amount)
      throw refuse(
        'bill-base-missing',
        table.place(row, quantity),
        `${quote(quantity.text)} of ${quote(parent)} is for a batch of unknown size; give it in a column "Base quantity"`,
      );
    return { base: amount, isActive: isActive(row), isDefault: yesOrNo(table.text(row, standard)) };
  };
}

/** A quantity of any sign, with the unit that its own cell gives it. */
export function quantityAt(table: Records, row: number, column: Column): { value: number; unit?: string } {
  const text = table.text(row, column);
  const [, whole = 0, above, below] = FRACTION.exec(text) ?? [];
  if (Number(below) > 0) return { value: Number(whole) + Number(above) / Number(below) };
  const [, digits, unit] = (!isNumeric(text) && WITH_UNIT.exec(text)) || [];
  const { value, isPercent } = table.signed(row, column, digits ?? table.cell(row, column));
  return { value: isPercent || column.text.includes('%') ? value / 100 : value, unit };
}

type Line = Pick<BillLine, 'component' | 'quantity' | 'unit' | 'place'>;

/** Reads a row as a line of `parent`'s bill. It gives nothing for a row that the model has no place for, and says so. */
export function lineReader(
  table: Records,
  components: Column,
  quantity: Column | undefined,
  { facts, notes }: ReadScope,
) {
  const lossAt = lossFactors(table, notes);
  const [isPhantom, isCoproduct, isSubstitute] = (['phantom', 'coproduct', 'alternative'] as const).map((notion) =>
    marker(table, notion),
  );
  const isUnit = (column: Column): boolean =>
    !column.hasNumbers && says(column, 'uom', 'piece') && !says(column, 'base', 'cost', 'part') && !isOfParent(column);
  const units = table.columns.filter(isUnit).find(isOfComponent) ?? table.columns.findLast(isUnit);
  const [, headedUnit] = /[([](kg|g|mg|l|ml|m|cm|mm|lb|oz)[)\]]/i.exec(quantity?.text ?? '') ?? [];
  // Some systems write all consumption as negative.
  const sign =
    quantity && table.sample(quantity, Infinity).every((text) => /^(-|0?$)/.test(text)) && table.rows.length > 2
      ? -1
      : 1;
  const substitutes = table
    .saying('alternative')
    .filter(
      (column) =>
        !says(column, 'bill', 'version', 'resource', 'supplier') &&
        column.isFilled &&
        !table.sample(column).every((text) => !text || isMark(text)),
    );
  const groups = substitutes.find((column) => says(column, 'group'));
  const seen = new Set<string>();
  if (!quantity)
    notes.warn(
      'bill-without-quantity',
      'no column gives a quantity, so each line takes 1; if one does, call it "Quantity per parent" in',
      table.name,
      table.place(),
    );

  return (row: number, parent: string): Line | undefined => {
    const component = table.text(row, components);
    const mark = isPhantom(row);
    const isKit = mark !== undefined && says(mark, 'bill');
    if (mark) facts.phantoms.push({ item: isKit || isOfParent(mark) ? parent : component, isKit });
    if (isNothing(component || undefined)) return undefined;
    const place = table.place(row, components);
    const leaveOut = (code: string, cause: string): undefined =>
      void notes.warn(code, `${cause}, so these lines were left out`, `${component} in ${parent}`, place);
    const group = table.text(row, groups) && `${parent}\n${table.text(row, groups)}`;
    if (isCoproduct(row)) return leaveOut('bill-coproduct', 'co-products are not modelled');
    if (isSubstitute(row) || seen.has(group))
      return leaveOut('bill-substitute', 'alternative components are not modelled');
    if (group) seen.add(group);
    if (substitutes.some((column) => column !== groups && says(column, 'item', 'component') && table.text(row, column)))
      notes.warn('bill-substitute', 'alternative components are not modelled, so none stands in for', component, place);
    if (!quantity) return { component, quantity: lossAt(row), place };
    const text = table.text(row, quantity);
    if (AS_REQUIRED.test(text))
      return leaveOut('bill-as-required', 'a quantity such as "as required" cannot be planned');
    const { value, unit } = text ? quantityAt(table, row, quantity) : { value: Number.NaN, unit: undefined };
    if (!(sign * value >= 0)) {
      const cause = text ? `a negative quantity, ${text}; co-products are not modelled, so` : 'no quantity;';
      throw refuse(
        'bill-quantity',
        table.place(row, quantity),
        `${quote(component)} in ${quote(parent)} has ${cause} give what one takes, or remove the line`,
      );
    }
    if (value === 0) notes.note('bill-zero', 'lines with a quantity of 0 were left out', `${component} in ${parent}`);
    return {
      component,
      quantity: Math.abs(value) * lossAt(row),
      unit: unit ?? (table.text(row, units) || headedUnit),
      place,
    };
  };
}

/** Stock, a lead time or a cost on a bill's line is the component's, where it is the same on all of that component's lines. */
export function componentData(
  table: Records,
  component: Column,
  parent?: Column,
): Pick<Match, 'own' | 'rest' | 'repeats'> {
  const names = table.sample(component);
  const quantity = quantityColumn(table);
  // Beside "Component", a machine is the parent's. Beside "Item" and "Parent", it is the item's.
  const routing =
    isOfComponent(component) || timeColumns(table).length === 0
      ? []
      : [...timeColumns(table), ...table.all('resource')];
  const columns = table.columns.filter((column) => {
    const role = roleOf(table.source.headings[column.at]);
    const isBetween = parent !== undefined && parent.at < column.at && column.at < component.at;
    if (column === component || column === parent || column === quantity || column === baseColumn(table, quantity))
      return false;
    if (isOfParent(column) || says(column, 'product', 'total', 'extended') || (isBetween && !isOfComponent(column)))
      return false;
    if (routing.includes(column) || (routing.length > 0 && column.role === 'step')) return true;
    if (!column.isFilled || !(isField(role) || /^(description|supplier|family|stock)$/.test(role ?? ''))) return false;
    const texts = table.sample(column);
    return texts.every((text, row) => !text || !names[row] || text === (texts[names.indexOf(names[row])] || text));
  });
  if (columns.length === 0) return {};
  const own = table.columns.filter((column) => !columns.includes(column) || column.role === 'step');
  return {
    own,
    repeats: true,
    rest: { item: component, columns, keeps: (cells) => textOf(cells[component.at]) !== '' },
  };
}
