const formatter = (options: Intl.NumberFormatOptions) => {
  const { format } = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  return (value: number): string => format(value).replace('-', '−');
};

const upToTwoDecimals = formatter({ maximumFractionDigits: 2 });
const upToOneDecimal = formatter({ maximumFractionDigits: 1 });
const twoDecimals = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const twoDigits = formatter({ maximumSignificantDigits: 2 });
const threeDigits = formatter({ maximumSignificantDigits: 3 });
const sixDigits = formatter({ maximumSignificantDigits: 6 });
const eightDigits = formatter({ maximumSignificantDigits: 8 });
const compact = formatter({ notation: 'compact', maximumSignificantDigits: 6 });

/** Small enough that two decimals would hide it, and too large to be rounding. */
const isSmall = (value: number): boolean => Math.abs(value) < 0.1 && Math.abs(value) > 1e-9;

function quantity(value: number): string {
  if (isSmall(value)) return threeDigits(value);
  return Math.abs(value) < 100 ? upToTwoDecimals(value) : upToOneDecimal(value);
}

/** Numbers as the page and the report show them. */
export const format = {
  quantity,
  money: (value: number): string => (isSmall(value) ? threeDigits(value) : twoDecimals(value)),
  percent(share: number): string {
    if (share > 0 && share < 1e-4) return '<0.01%';
    return `${(Math.abs(share) < 0.01 ? twoDigits : upToOneDecimal)(share * 100)}%`;
  },
  /** A quantity in a bill, where 1.025 must not read as 1.03. */
  ratio: (value: number): string => sixDigits(value),
  /** What a proof leaves open, to end "no plan is cheaper". */
  margin: (gap: number): string => (gap > 0 ? ` by more than ${format.percent(Math.max(gap, 1e-4))}` : ''),
  /** `largest` is the axis's, so that all its ticks are written one way. */
  tick: (value: number, largest = value): string => (Math.abs(largest) >= 1e5 ? compact(value) : eightDigits(value)),
  seconds: (ms: number): string =>
    ms < 999.5 ? `${Math.max(Math.round(ms), 1)} ms` : `${upToOneDecimal(ms / 1000)} s`,
  count: (count: number, noun: string): string => `${quantity(count)} ${noun}${count === 1 ? '' : 's'}`,
};
