import { billFlows } from './bill-flows.js';
import { billHeaders } from './bill-headers.js';
import { billLevels } from './bill-levels.js';
import { billList } from './bill-list.js';
import { billMatrix } from './bill-matrix.js';
import { families } from './families.js';
import { holidays } from './holidays.js';
import type { Kind } from './kind.js';
import { prices } from './prices.js';
import { calendar, changeovers, resources, routing } from './resources.js';
import { suppliers } from './suppliers.js';

/** The factory's kinds of table. A table is of the first that matches, and the later ones may take columns that it leaves. */
export const FACTORY_KINDS: readonly Kind[] = [
  billLevels,
  billFlows,
  billList,
  billMatrix,
  holidays,
  changeovers,
  families,
  suppliers,
  prices,
  routing,
  resources,
  calendar,
  billHeaders,
];

export const kindOf = (layout: string): Kind => FACTORY_KINDS.find(({ layouts }) => layouts.includes(layout)) as Kind;
