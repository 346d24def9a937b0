// From the cells that a layout points to, to facts. What depends on an item's periods waits for `dataset/`.
import { InputError } from '@lotwise/core';
import { spanOf } from '@lotwise/core/internal';
import { remembering, tidy } from '../collections.js';
import { type Amount, type Fact, ownerKey, type Source } from '../dataset/dataset.js';
import { type Cell, textOf } from '../decode/sheet.js';
import { attempt, refusal } from '../diagnostics.js';
import { demandIn, type Layout, type Series, type Setting } from '../extract/layout.js';
import { daysIn } from '../lexicon/headings.js';
import { labelOf } from '../lexicon/labels.js';
import { isNumeric, readingsOf } from '../lexicon/numbers.js';
import { GIVEN_NAMES, type Given, isDated, isDetail, isMark, takesShare } from '../lexicon/roles.js';
import { NO, YES } from '../lexicon/vocabulary.js';
import type { TableOptions } from '../types.js';
import { quote } from '../words.js';
import { NO_RECORD, unitsAt } from './demand.js';
import type { NumberReader } from './number-reader.js';

type Line = (Setting | Series) & { role: Given };

const AS_PERCENTAGE = /(%|percent|pct)[)\]]?$/i;
const UNLIMITED = /^(unlimited|none|no limit|inf|infinity|∞|illimitée?|unbegrenzt|ilimitad[ao]|[-–—])$/i;
const NO_RULE = /^(none|n\/?a|#n\/a|null|nan|l4l|lfl|lot.for.lot)$/i;
const OPTIONAL: Given[] = [
  'lotMultiple',
  'minLot',
  'minStock',
  'maxStock',
  'firmLots',
  'shelfLife',
  'serviceLevel',
  'price',
];
const TIMED: Given[] = ['leadTime', 'minStock', 'maxStock', 'shelfLife'];
const LENGTH = /^([\d.,]+)\s*(\p{L}[\p{L}\s.()]*)$/u;

const besideAt = ({ grid, line }: Line, column: number | undefined, position: number): Cell =>
  column === undefined ? undefined : grid.linesAreColumns ? grid.at(column, position) : grid.at(line, column);

/** Reads one file's facts. */
export class FactReader {
  private readonly daysIn = remembering(daysIn);

  constructor(
    private readonly numbers: NumberReader,
    private readonly options: TableOptions,
  ) {}

  source(
    layouts: Layout[],
    file: string | undefined,
    source: Source = { file, facts: new Map(), listsItems: false },
  ): Source {
    for (const layout of layouts) {
      const isBesideDemand = demandIn(layout).length > 0;
      for (const line of [...layout.settings, ...layout.series]) {
        if (line.role === 'demand') continue;
        const fact = this.fact(line as Line, layout, isBesideDemand);
        const key = ownerKey(fact);
        source.listsItems ||=
          !isBesideDemand && fact.item !== undefined && !fact.group && !isDated(fact.role) && !isDetail(fact.role);
        if (!source.facts.get(key)?.push(fact)) source.facts.set(key, [fact]);
      }
    }
    return source;
  }

  private fact(entry: Line, { periods }: Layout, isBesideDemand: boolean): Fact {
    const { item, group, part, heading, grid, line } = entry;
    const position = 'position' in entry ? entry.position : undefined;
    const first =
      'position' in entry ? (entry.text ?? grid.at(line, entry.position)) : grid.at(line, entry.positions[0]);
    const isRate = entry.role === 'holding' && (readingsOf(first)?.isPercent || AS_PERCENTAGE.test(heading));
    const own = isRate ? { ...entry, role: 'holdingRate' as const } : entry;
    const fact: Fact = { role: own.role, item, group, part, heading, origin: grid.origin, line, position };
    if (isDetail(fact.role)) return Object.assign(fact, { text: textOf(first) });
    const fault = attempt(() => {
      if ('position' in own) return this.readSetting(own, first, fact);
      const { positions, slots, lastSlots } = own;
      const values = positions.map((at) => (own.isImplied ? 1 : this.amount(own, at, grid.at(line, at))));
      if (periods) fact.course = { periods, positions, slots, lastSlots, values, isBesideDemand };
      if (isDated(own.role) && own.unitColumn !== undefined)
        fact.unit = textOf(besideAt(own, own.unitColumn, positions[0]));
    });
    if (fault instanceof InputError) [fact.fault] = fault.diagnostics;
    return fact;
  }

  private readSetting(setting: Setting & Line, cell: Cell, fact: Fact): void {
    const { grid, line, position, less = [], expiryColumn } = setting;
    fact.value = this.amount(setting, position, cell) ?? undefined;
    const blocked = less.filter((column) => grid.at(line, column) !== undefined);
    for (const column of blocked)
      fact.value = Math.max(
        tidy(Number(fact.value) - this.numbers.figure(grid, line, column, grid.at(line, column)).value),
        0,
      );
    const expiry = labelOf(besideAt(setting, expiryColumn, position));
    if (expiry?.kind !== 'day') fact.expires = expiry && spanOf(expiry)?.[1];
    else fact.expires = expiry.days[this.options.dateOrder ?? 'dmy'] ?? expiry.days.mdy;
  }

  private amount(entry: Line, position: number, cell: Cell): Amount | null | undefined {
    const { grid, line, role, heading } = entry;
    if (cell === undefined) return undefined;
    if (isMark(role) && !isNumeric(cell))
      return NO_RECORD.test(textOf(cell)) && !NO.test(textOf(cell)) ? undefined : this.mark(entry, position, cell);
    const isLimit = role === 'capacity' || role === 'maxStock';
    if (
      typeof cell === 'string' &&
      ((isLimit && UNLIMITED.test(cell)) || (OPTIONAL.includes(role) && NO_RULE.test(cell)))
    )
      return null;
    if (role === 'working') return Number(!NO.test(textOf(cell)));
    if ('positions' in entry && (role === 'receipts' || role === 'orders'))
      return unitsAt(entry, position, cell, true, this.numbers);
    if (TIMED.includes(role)) return this.timed(entry, position, cell);
    const isUnsigned = role === 'backlog' || ('isUnsigned' in entry && entry.isUnsigned === true);
    const mayBeNegative = isUnsigned || ['initialInventory', 'lower', 'upper', 'driver'].includes(role);
    const { value, isPercent } = this.numbers.figure(grid, line, position, cell, mayBeNegative);
    if (isMark(role)) return isPercent ? value / 100 : value;
    if (role === 'holdingRate' || role === 'serviceLevel') {
      if (!isPercent && /\d ?%$/.test(heading))
        throw unexpected(entry, position, cell, 'with a % sign, as its heading has one');
      return `${isPercent || value > 1 || (value === 1 && role === 'holdingRate') ? value : tidy(100 * value)}%`;
    }
    if ((isPercent || AS_PERCENTAGE.test(heading)) && !takesShare(role))
      throw unexpected(entry, position, cell, 'as an amount, not a percentage');
    const isHeadedPercent = !isPercent && takesShare(role) && /%|percent|pct/i.test(heading);
    if (isHeadedPercent && value > 0 && value < 1)
      throw unexpected(entry, position, cell, 'with a % sign, since it could be a share or a percentage');
    if (isPercent || isHeadedPercent) return `${value}%`;
    if (role === 'forecastError' && value >= 1) throw unexpected(entry, position, cell, 'as a percentage, such as 20%');
    return isUnsigned ? Math.abs(value) : value;
  }

  /** Any text but a "no" names a promotion. Stock is there or it is not. */
  private mark(entry: Line, position: number, cell: Cell): number {
    const text = textOf(cell);
    if (entry.role !== 'driver' && !YES.test(text) && !NO.test(text))
      throw unexpected(entry, position, cell, 'as a yes or a no');
    return Number(!NO.test(text) && !/^(no |not |none|regular|normal)/i.test(text));
  }

  /** A lead time, a shelf life or a stock, which the cell, a column beside it or the heading may give as a length of time. */
  private timed(entry: Line, position: number, cell: Cell): Amount {
    const { grid, line, role, heading, unitColumn } = entry;
    const [, count, word = ''] = (typeof cell === 'string' && cell.length < 40 && LENGTH.exec(cell)) || [];
    const beside = role === 'leadTime' ? textOf(besideAt(entry, unitColumn, position)) : '';
    if (beside && !this.daysIn(beside) && !/^p[eé]r/i.test(beside))
      throw unexpected(entry, position, beside, 'in days, weeks or months');
    const unit = this.daysIn(word) ?? this.daysIn(beside) ?? this.daysIn(heading);
    const isUnsigned = 'isUnsigned' in entry && entry.isUnsigned === true;
    const { value, isPercent } = this.numbers.figure(
      grid,
      line,
      position,
      this.daysIn(word) ? count : cell,
      isUnsigned,
    );
    if (isPercent || (role !== 'leadTime' && heading.includes('%')))
      throw unexpected(entry, position, cell, 'as an amount, not a percentage');
    return unit && value !== 0 ? `${Math.abs(value) * unit}d` : Math.abs(value);
  }
}

function unexpected({ grid, line, role }: Line, position: number, cell: Cell, expected: string): Error {
  const message = `expected the ${GIVEN_NAMES[role]} ${expected}, got ${quote(textOf(cell))}`;
  return refusal('unexpected-value', grid.place(line, position), message);
}
