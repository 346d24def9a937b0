// Records that are stacked on a sheet each take the settings over them and beside them. The rest are for all.
import type { Match } from '../classify/match.js';
import { distinct, groupBy, range } from '../collections.js';
import type { SettingCell } from '../segment/grid.js';

/** The settings on each table's own rows. One list that runs down from beside the first table is for them all. */
function settingsBeside(matches: Match[], settings: SettingCell[]): SettingCell[][] {
  const byLine = groupBy(settings, ({ line }) => line);
  const beside = matches.map(({ table: { header, rows } }) =>
    range(header < 0 ? rows[0] : header, rows[rows.length - 1] + 1).flatMap((line) => byLine.get(line) ?? []),
  );
  const roles = beside.flat().map(({ role }) => role);
  const isOneList = beside[0].length > 0 && distinct(roles).length === roles.length;
  const isSideBySide = distinct(matches.map(({ table }) => table.header)).length < matches.length;
  return isOneList || isSideBySide ? matches.map(() => []) : beside;
}

/** For each table of demand on one sheet, the settings of that sheet that are its own. */
export function ownSettings(matches: Match[], settings: SettingCell[]): SettingCell[][] {
  if (matches.length < 2) return matches.map(() => []);
  const preambles = matches.map(({ table }) => table.preamble);
  const isEach = preambles.slice(1).some((preamble) => preamble.settings.length > 0 || preamble.name);
  const beside = settingsBeside(matches, settings);
  return preambles.map((preamble, at) => distinct([...(isEach ? preamble.settings : []), ...beside[at]]));
}
