// Which columns of a bill hold the parent, the component and the quantity. Headings suggest, and the cells decide.
import { itemKey } from '@lotwise/core/internal';
import { roleOf } from '../../lexicon/headings.js';
import type { Notion } from '../../lexicon/notions.js';
import { isField } from '../../lexicon/roles.js';
import { headingOf, says } from '../headings.js';
import { best, type Evidence, shareIn } from '../kinds/kind.js';
import type { Column, Records } from '../records.js';

// biome-ignore format: a list of words reads best in lines
const NOT_NAMES: Notion[] = [
  'quantity', 'usage', 'cost', 'measure', 'uom', 'level', 'scrap', 'yield', 'time', 'base', 'supplier', 'family', 'group', 'date', 'rate',
  'from', 'to', 'resource', 'step', 'alternative', 'capable', 'default', 'phantom', 'coproduct', 'idle', 'order', 'period', 'week', 'month',
];

/** ERPNext ends the headings of a bill's lines with "(Items)". */
export const isOfComponent = (column: Column): boolean =>
  (says(column, 'component') && !isOfParent(column)) || /\((bom |raw )?(items?|materials?)\)$/i.test(column.text);
export const isOfParent = (column: Column): boolean =>
  (says(column, 'parent') && !column.hasPer && !/(^|[^a-z])sub/i.test(column.text)) ||
  /^(used in|next higher|makes?$|output (item|sku|product))/i.test(column.text);

const isName = (column: Column): boolean =>
  !says(column, ...NOT_NAMES) && !column.unit && !column.hasPer && (!says(column, 'piece') || says(column, 'part'));
const isItem = (column: Column): boolean => column.role === 'item' || says(column, 'item', 'part', 'product');

/** Whether a column counts a bill's lines, as SAP's "Item" does with 0010, 0020. */
function isPosition(table: Records, column: Column): boolean {
  const mayCount = says(column, 'position') || /^(item|(bom.?)?line)?.?(no|nr|num|number|id|#)?\.?$/i.test(column.text);
  const texts = table.sample(column).filter(Boolean);
  return (
    mayCount && texts.every((text) => /^\d{1,4}(\.\d+)*$/.test(text)) && texts.some((text) => /^0*10?$/.test(text))
  );
}

/** A code comes before a description, and both before a line's position or its reference on a drawing. */
const plainness = (table: Records, column: Column): number =>
  Number(column.isPlain) / 4 -
  Number(says(column, 'name')) -
  Number(says(column, 'position')) -
  3 * Number(isPosition(table, column));

export const isTitledBill = (table: Records, { isForced }: Evidence): boolean =>
  isForced || table.titles.some((title) => says(title, 'bill', 'component'));

export function componentColumn(table: Records, evidence: Evidence): Column | undefined {
  const { sold, listed } = evidence;
  const isAny = isTitledBill(table, evidence) || table.columns.some(isOfParent);
  const candidates = table.columns.filter((column) => {
    if (!column.isFilled || !isName(column) || isOfParent(column)) return false;
    if (isOfComponent(column)) return true;
    return (
      !says(column, 'bill') &&
      (isItem(column) || column.role === 'name' || (isAny && !column.hasNumbers && !column.role))
    );
  });
  return best(candidates, (column) => {
    const said = isOfComponent(column)
      ? 2.5
      : says(column, 'product')
        ? -0.5
        : says(column, 'part')
          ? 0.5
          : isItem(column)
            ? 0
            : -1;
    const isSold = shareIn(table, column, sold);
    return (
      said + plainness(table, column) + 2 * (shareIn(table, column, sold, listed) - isSold) - Number(isSold > 0) / 2
    );
  });
}

export function parentColumn(table: Records, component: Column, evidence: Evidence): Column | undefined {
  const components = table.sample(component);
  const keys = new Set(components.map(itemKey));
  const isSold = (column: Column): boolean => shareIn(table, column, evidence.sold) > 0;
  // Each component has one description, and no two have the same.
  const describes = (column: Column): boolean => {
    const texts = table.sample(column);
    return (
      new Set(texts).size === new Set(components).size &&
      new Set(texts.map((text, row) => `${text}\n${components[row]}`)).size === new Set(texts).size
    );
  };
  const candidates = table.columns.filter((column) => {
    if (column === component || !column.isFilled || isOfComponent(column)) return false;
    if (isOfParent(column)) return isName(column) || (says(column, 'level') && isSold(column));
    if (!isName(column) || table.sample(column).every((text, row) => text === components[row])) return false;
    if (isSold(column)) return !describes(column) || shareIn(table, component, evidence.sold) === 0;
    return (
      isItem(column) &&
      !says(column, 'bill') &&
      isOfComponent(component) &&
      !isPosition(table, column) &&
      !(says(column, 'name') && describes(column))
    );
  });
  return best(candidates, (column) => {
    const said = isOfParent(column) ? 3 : says(column, 'product') ? 0.5 : 0;
    return said + plainness(table, column) + 2 * Number(isSold(column)) + Number(shareIn(table, column, keys) > 0);
  });
}

/** The column of the bill's own number. One that differs on every line numbers the lines. */
export function billColumn(table: Records): Column | undefined {
  return table.columns.find((column) => {
    const isNumber = says(column, 'bill') && !isOfComponent(column) && isName(column) && !says(column, 'position');
    return column.isFilled && (isNumber || (/^id$/i.test(column.text) && table.sample(column).includes('')));
  });
}

export const isExtended = (column: Column): boolean => says(column, 'extended', 'total');
const isBase = (column: Column): boolean =>
  !column.hasPer &&
  (says(column, 'base', 'speed', 'batch') ||
    ((isOfParent(column) || says(column, 'product')) && !isOfComponent(column)));

const quantityColumns = (table: Records): Column[] =>
  table.columns.filter(
    (column) =>
      (says(column, 'quantity', 'usage') ||
        (says(column, 'piece', 'count') &&
          (column.hasPer || column.says.size === 1) &&
          !says(column, 'code') &&
          column.hasNumbers)) &&
      !says(
        column,
        'cost',
        'scrap',
        'yield',
        'demand',
        'minimum',
        'order',
        'time',
        'uom',
        'measure',
        'from',
        'tier',
        'date',
        'available',
      ) &&
      !column.unit &&
      !column.span &&
      (column.hasNumbers || !column.isFilled) &&
      !isField(roleOf(column.text)) &&
      !/hand|stock|invent|open|reserv|receiv|issued/i.test(column.text),
  );

export function quantityColumn(table: Records, group?: number): Column | undefined {
  return best(
    quantityColumns(table).filter((column) => group === undefined || column.group === group),
    (column) =>
      3 * Number(isOfComponent(column)) +
      2 * Number(column.hasPer === true) +
      1.5 * Number(says(column, 'quantity')) +
      Number(column.isPlain) -
      3 * Number(isExtended(column)) -
      4 * Number(isBase(column)) -
      2 * Number(says(column, 'value')) -
      9 * Number(!column.isFilled),
  );
}

/** How many of the parent the quantities are for. In ERPNext and Odoo, that is the bare "Quantity" beside the line's own. */
export function baseColumn(table: Records, quantity?: Column): Column | undefined {
  if (quantity?.per.has('piece') || quantity?.quantity) return undefined;
  const others = table.columns.filter((column) => column !== quantity && column.hasNumbers && !isOfComponent(column));
  const counts = quantityColumns(table).filter((column) => others.includes(column) && !isExtended(column));
  const isPerBatch = !quantity || quantity.per.has('batch');
  return (
    others.find((column) => says(column, 'base') && !says(column, 'cost', 'uom', 'piece')) ??
    others.find((column) => isPerBatch && column.role === 'batch') ??
    counts.find((column) =>
      isBase(column) ? !says(column, 'batch') : column.isPlain && (!quantity || isOfComponent(quantity)),
    )
  );
}

/** The item that a title names, as "BOM for LAMP" or a sheet called LAMP does. */
export function ownerOf(table: Records, { sold, components }: Evidence): string | undefined {
  for (const title of table.source.titles) {
    const parts = title.slice(0, 200).split(/([\s_:]+|(?<=\bbom)-|-(?=bom$))/i);
    for (let length = parts.length; length > 0; length -= 2) {
      for (let from = 0; from + length <= parts.length; from += 2) {
        const name = parts.slice(from, from + length).join('');
        if (!sold.has(itemKey(name)) && !components.has(itemKey(name))) continue;
        const others = headingOf(title.replace(name, ' '));
        if (
          name === title ||
          says(others, 'bill', 'parent', 'component') ||
          (says(others, 'item', 'product') && from > 0)
        )
          return name;
      }
    }
  }
  return undefined;
}
