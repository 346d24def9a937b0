import { DECLARATION, escaped, SPREADSHEET } from './xml.js';

interface Look {
  format?: string;
  font?: keyof typeof FONTS;
  fill?: keyof typeof FILLS;
  isBoxed?: boolean;
  align?: 'left' | 'right';
  wraps?: boolean;
  /** Keeps text clear of the figures on its left, and a heading clear of its filter's button. */
  indent?: number;
}

const FONTS = {
  plain: '<sz val="11"/>',
  bold: '<b/><sz val="11"/>',
  quiet: '<sz val="11"/><color rgb="FF5B6470"/>',
  title: '<b/><sz val="14"/>',
};
const FILLS = { heading: 'FFE8EEF4', input: 'FFFFF8DC', lot: 'FFEAF1FD' };

const LOOKS = {
  general: {},
  text: { align: 'left', indent: 1 },
  paragraph: { align: 'left', indent: 1, wraps: true },
  textHeading: { font: 'bold', fill: 'heading', align: 'left', indent: 1 },
  figureHeading: { font: 'bold', fill: 'heading', align: 'right', indent: 2 },
  whole: { format: '#,##0' },
  decimal: { format: '#,##0.00' },
  wholeStock: { format: '#,##0;[Red]-#,##0' },
  decimalStock: { format: '#,##0.00;[Red]-#,##0.00' },
  wholeLot: { format: '#,##0', fill: 'lot' },
  decimalLot: { format: '#,##0.00', fill: 'lot' },
  share: { format: '0.00%' },
  label: { font: 'bold', align: 'left' },
  note: { font: 'quiet' },
  input: { fill: 'input', isBoxed: true },
  price: { format: '#,##0.00##' },
  date: { format: 'yyyy-mm-dd', align: 'left', indent: 1 },
  title: { font: 'title', align: 'left' },
  total: { format: '#,##0.00', font: 'bold', fill: 'heading' },
  totalLabel: { font: 'bold', fill: 'heading', align: 'left', indent: 1 },
} satisfies Record<string, Look>;

export type Style = keyof typeof LOOKS;

const STYLES = Object.keys(LOOKS) as Style[];

/** What follows the reference in a cell's tag, for each style. */
export const STYLE_ATTRIBUTES = new Map(STYLES.map((style, at) => [style, `" s="${at}"`]));

/** Numbers below this are Excel's own formats. */
const FIRST_FORMAT = 164;
/** Excel reserves the first two fills. */
const RESERVED_FILLS = ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`);

const list = (tag: string, entries: string[]): string =>
  `<${tag} count="${entries.length}">${entries.join('')}</${tag}>`;

function cellFormat({ format, font = 'plain', fill, isBoxed, align, wraps, indent = 0 }: Look, at: number): string {
  const ids = [
    `numFmtId="${format ? FIRST_FORMAT + at : 0}"`,
    `fontId="${Object.keys(FONTS).indexOf(font)}"`,
    `fillId="${fill ? RESERVED_FILLS.length + Object.keys(FILLS).indexOf(fill) : 0}"`,
    `borderId="${isBoxed ? 1 : 0}"`,
  ];
  const applied = ['NumberFormat', 'Font', 'Fill', 'Border', 'Alignment'].map((aspect) => `apply${aspect}="1"`);
  const alignment = `horizontal="${align ?? 'general'}" vertical="top" wrapText="${wraps ? 1 : 0}" indent="${indent}"`;
  return `<xf ${ids.join(' ')} xfId="0" ${applied.join(' ')}><alignment ${alignment}/></xf>`;
}

export function stylesXml(): string {
  const looks: Look[] = Object.values(LOOKS);
  const formats = looks.flatMap(({ format }, at) =>
    format ? `<numFmt numFmtId="${FIRST_FORMAT + at}" formatCode="${escaped(format)}"/>` : [],
  );
  const fonts = Object.values(FONTS).map((font) => `<font>${font}<name val="Calibri"/></font>`);
  const fills = Object.values(FILLS).map(
    (colour) => `<fill><patternFill patternType="solid"><fgColor rgb="${colour}"/></patternFill></fill>`,
  );
  const box = ['left', 'right', 'top', 'bottom'].map(
    (side) => `<${side} style="thin"><color rgb="FFD0D0D0"/></${side}>`,
  );
  return [
    `${DECLARATION}<styleSheet xmlns="${SPREADSHEET}">`,
    list('numFmts', formats),
    list('fonts', fonts),
    list('fills', [...RESERVED_FILLS, ...fills]),
    list('borders', ['<border/>', `<border>${box.join('')}</border>`]),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', looks.map(cellFormat)),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}
