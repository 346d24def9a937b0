import type { InputError } from '@lotwise/core';
import type { Layout } from '../extract/layout.js';
import type { FactoryMatch } from '../factory/match.js';
import type { KindName } from '../kinds/names.js';
import type { Table } from '../profile/tables.js';

/** A table with its kind, and where it keeps what. */
export interface Match {
  /** Without the columns that the factory has taken. */
  table: Table;
  kind: KindName | 'unknown';
  /** How surely it holds demand. */
  score: number;
  layout?: Layout;
  /** Why it has no layout. */
  error?: InputError;
  /** For an item that its table does not name. */
  name?: string;
  /** Set where the factory reads all its columns or some. */
  factory?: FactoryMatch;
  /** Why a table is left out although something is known of it, and the kinds that it may well be. */
  doubt?: { reason: string; kinds: KindName[] };
}
