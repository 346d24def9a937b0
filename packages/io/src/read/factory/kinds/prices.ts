// What items cost by supplier and by quantity: a row for each price, or a group of columns for each.
import { isNumeric } from '../../lexicon/numbers.js';
import { quote } from '../../words.js';
import { says } from '../headings.js';
import { refuse } from '../notes.js';
import { type Column, type Records, yesOrNo } from '../records.js';
import { activity, isValidity, leadTimeAt, leadTimeColumn, validities } from '../terms.js';
import { best, type Kind, partOf, shareIn } from './kind.js';

/** The columns of one price. `from` is a number where the heading gives it, as "100+" does. */
interface Offer {
  price?: Column;
  from?: Column | number;
  supplier?: Column;
}

const isPrice = (column: Column): boolean =>
  says(column, 'discount') ||
  (says(column, 'cost') &&
    !says(
      column,
      'selling',
      'order',
      'setup',
      'fixed',
      'delivery',
      'total',
      'extended',
      'quantity',
      'minimum',
      'base',
      'overtime',
    ) &&
    !column.span &&
    !/hold|carry|stor|backorder|short|price unit/i.test(column.text));
const isBreak = (column: Column): boolean =>
  !isPrice(column) &&
  !isValidity(column) &&
  says(column, 'from', 'tier') &&
  !says(column, 'to', 'name', 'time') &&
  !column.unit;
const isLeast = (column: Column): boolean =>
  says(column, 'minimum') && !says(column, 'value', 'cost') && !/stock|level|invent/i.test(column.text);
const isQuantity = (column: Column): boolean => column.role === 'quantity' && !says(column, 'tier', 'minimum');
const isSecond = (column: Column): boolean =>
  column.group !== undefined || says(column, 'alternative', 'tier') || /\bsecond/i.test(column.text);

/** The 100 of "100+", "Price from 100" or "100-499". */
function breakIn({ text, hasNumbers }: Column): number | undefined {
  const [, digits] =
    /(?:from|ab|@|>=?|≥)\s*(\d[\d,]*)/i.exec(text) ??
    /(\d[\d,]*)\s*(?:\+|[-–]\s*\d[\d,]*(?:\s*\p{L}+)?$)/u.exec(text) ??
    [];
  return hasNumbers && digits ? Number(digits.replaceAll(',', '')) : undefined;
}

const isTitled = (table: Records): boolean => table.titles.some((title) => says(title, 'cost', 'tier', 'discount'));

/** The prices that stand side by side in one row. */
function offersAcross(table: Records): Offer[] {
  const headed = table.columns.filter(
    (column) =>
      breakIn(column) !== undefined &&
      (says(column, 'cost') || (isTitled(table) && /\+|>|≥/.test(table.source.headings.join()))),
  );
  if (headed.length > 0) return headed.map((price) => ({ price, from: breakIn(price) }));
  return table.columns
    .filter((column) => isPrice(column) && isSecond(column))
    .flatMap((price) => {
      const mates = table.columns.filter((column) => isSecond(column) && column.group === price.group);
      const from = mates.find((column) => isBreak(column) || isLeast(column) || isQuantity(column));
      const supplier = mates.find(({ role }) => role === 'supplier');
      return (from ?? supplier) ? { price, from, supplier } : [];
    });
}

function offerDown(table: Records): Offer {
  const suppliers = table.all('supplier').filter(({ isPlain }) => isPlain);
  const figures = table.columns.filter(({ hasNumbers }) => hasNumbers);
  return {
    price: best(
      figures.filter(isPrice),
      (column) => Number(column.isPlain) + Number(says(column, 'piece', 'net')) - 2 * Number(says(column, 'discount')),
    ),
    from:
      figures.find((column) => isBreak(column) && says(column, 'quantity')) ??
      figures.find(isLeast) ??
      figures.find(isBreak) ??
      figures.find(isQuantity),
    supplier: suppliers.find((column) => !says(column, 'name')) ?? suppliers[0],
  };
}

/** Whether one item has several values in a column. */
function varies(table: Records, item: Column, column: Column | undefined): boolean {
  let name = '';
  const names = table.sample(item).map((text) => (name = text || name));
  const values = column ? table.sample(column) : [];
  return values.some((value, row) => value !== '' && value !== values[names.indexOf(names[row])]);
}

export const prices: Kind = {
  name: 'prices',
  layouts: ['prices'],
  example: 'Item, From quantity, Unit price',
  match(table, { isForced, sold, listed, components }) {
    const items = table.columns.filter(
      (column) => column.role === 'item' || (column.isPlain && says(column, 'component')),
    );
    const item = best(items, (column) => shareIn(table, column, sold, listed, components));
    const isOfOrders = table.columns.some(
      (column) =>
        (column.role === 'period' && !isValidity(column)) ||
        (says(column, 'order', 'demand') && says(column, 'code')) ||
        /^po\b|\b(open|on.?hand|received)\b/i.test(column.text),
    );
    const isOfSales = [...table.titles, ...table.columns.filter(({ hasNumbers }) => !hasNumbers)].some((heading) =>
      says(heading, 'selling'),
    );
    if (!item || table.one('resource')?.hasNumbers === false) return undefined;
    const match = { layout: 'prices', picks: { item } };
    const across = offersAcross(table);
    if (across.length > 0 && !isOfSales) {
      const taken = across.flatMap((offer) => Object.values(offer).filter((column) => typeof column === 'object'));
      const hasMore = table.columns.some((column) => column.hasNumbers && column !== item && !taken.includes(column));
      return hasMore ? { ...match, ...partOf(table, item, taken) } : match;
    }
    const { price, from, supplier } = offerDown(table);
    if (isForced) return (price ?? supplier) ? match : undefined;
    if (isOfOrders || isOfSales || typeof from === 'number') return undefined;
    const isList =
      from && !isQuantity(from) ? true : isTitled(table) || table.titles.some((title) => says(title, 'supplier'));
    const hasBreaks = price && from && isList && (isBreak(from) || varies(table, item, from));
    return hasBreaks || (varies(table, item, supplier) && (!from || isList)) ? match : undefined;
  },
  read(table, { shape, facts, notes, options }) {
    const [items, down, across] = [table.at(shape.picks?.item), offerDown(table), offersAcross(table)];
    const figures = table.columns.filter(({ hasNumbers }) => hasNumbers);
    const upTo = figures.find(
      (column) =>
        !isValidity(column) &&
        (says(column, 'to') || /^max/i.test(column.text)) &&
        !/^max.*(order|lot|stock)|capac/i.test(column.text),
    );
    const setup = figures.find(
      (column) => says(column, 'cost') && says(column, 'order', 'setup', 'fixed') && !says(column, 'minimum'),
    );
    const base = figures.find(
      (column) => says(column, 'base') || /^(price unit|per|preiseinheit|peinh)$/i.test(column.text),
    );
    const [isActive, dates, leadTime] = [activity(table), validities(table, options), leadTimeColumn(table)];
    const ranks = table.saying('rank', 'default').find((column) => column !== down.supplier && !isPrice(column));
    const [currency] = table.saying('currency');
    if (currency && new Set(table.sample(currency, Infinity).filter(Boolean)).size > 1)
      notes.warn(
        'prices-in-currencies',
        'prices in several currencies were taken as they stand',
        table.name,
        table.place(undefined, currency),
      );
    let item = '';
    for (const row of table.rows) {
      item = table.text(row, items) || item;
      if (isActive(row) === false) notes.note('price-inactive', 'prices that are not active were left out', item);
      const mark = table.text(row, ranks);
      const rank = isNumeric(mark) && Number(mark) > 0 ? Number(mark) : mark && yesOrNo(mark) ? 0 : undefined;
      for (const {
        price,
        from,
        supplier = across.length > 0 && down.supplier && isSecond(down.supplier) ? undefined : down.supplier,
      } of across.length > 0 ? across : [down]) {
        const figure = table.figure(row, price);
        const place = table.place(row, price ?? supplier);
        const minLot = typeof from === 'number' ? from : table.amount(row, from);
        if (price && !figure && minLot !== undefined && across.length === 0)
          throw refuse(
            'price-missing',
            place,
            `${quote(item)} has no price from ${minLot} units; give one, or remove the line`,
          );
        if (isActive(row) === false || !(figure ?? (across.length === 0 && table.text(row, supplier)))) continue;
        const isDiscount = price && figure && says(price, 'discount');
        facts.prices.push({
          item,
          supplier: table.text(row, supplier) || undefined,
          minLot,
          isBreak: typeof from === 'number' || (from && !isLeast(from)),
          upTo: table.amount(row, upTo),
          ...(isDiscount
            ? {
                discount:
                  figure.isPercent || figure.value >= 1 || price.text.includes('%') ? figure.value / 100 : figure.value,
              }
            : { price: figure && figure.value / (price?.quantity ?? (table.amount(row, base) || 1)) }),
          setup: table.amount(row, setup),
          leadTime: leadTimeAt(table, row, leadTime),
          rank,
          isExtra: shape.isPart,
          ...dates[row],
          place,
        });
      }
    }
  },
};
