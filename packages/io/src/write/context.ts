import type { Sheet } from './sheet.js';

/** What a workbook or a report says of the run as a whole. */
export interface Context {
  /** What the plans rest on: files, flags, the version. */
  assumptions?: readonly (readonly [name: string, value: string | number, meaning?: string])[];
  /** What a report says beside its totals. */
  remarks?: readonly string[];
  /** More tables for a workbook. */
  sheets?: readonly Sheet[];
  /** Tables that follow the assumptions, so that the sheets before them keep their places. */
  lastSheets?: readonly Sheet[];
}
