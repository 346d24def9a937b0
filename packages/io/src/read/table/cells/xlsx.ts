// Libraries that read .xlsx drop the number format, so that a budget of 30% would become 0.3 units.
import { refusal } from '../../fault.js';
import { checkCellCount } from '../../limits.js';
import { readNumberFormats } from './number-formats.js';
import type { Cell, Sheet } from './sheet.js';
import { textCell, Worksheet } from './worksheet.js';
import { readXml } from './xml.js';
import { Zip } from './zip.js';

const WORKBOOK = 'xl/workbook.xml';

function readLinks(zip: Zip): Map<string | undefined, { kind: string; part: string }> {
  const links = new Map();
  readXml(zip, 'xl/_rels/workbook.xml.rels', {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      const target = attribute('Target') ?? '';
      const part = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      checkCellCount(100 * links.size);
      links.set(attribute('Id'), { kind: attribute('Type')?.split('/').at(-1), part });
    },
  });
  return links;
}

function readStrings(zip: Zip, part: string, spend: (cells: number) => void): Cell[] {
  const strings: Cell[] = [];
  const open = new Set<string>();
  let whole = '';
  readXml(zip, part, {
    open: (tag) => void ((tag === 't' || tag === 'rPh') && open.add(tag)),
    text(text) {
      if (open.has('t') && !open.has('rPh')) whole += text;
    },
    close(tag) {
      open.delete(tag);
      if (tag !== 'si') return;
      spend(1);
      strings.push(textCell(whole));
      whole = '';
    },
  });
  return strings;
}

export function workbookSheets(bytes: Uint8Array): Sheet[] {
  const zip = new Zip(bytes);
  if (!zip.has(WORKBOOK)) throw refusal('', 'this is not an .xlsx workbook; open it, and save it as .xlsx or CSV');
  let cells = 0;
  const spend = (more: number): void => {
    cells += more;
    checkCellCount(cells);
  };
  const links = readLinks(zip);
  const listed: { name: string; isHidden: boolean; part: string }[] = [];
  let calendar: 1900 | 1904 = 1900;
  readXml(zip, WORKBOOK, {
    open(tag, attribute) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) calendar = 1904;
      const link = tag === 'sheet' ? links.get(attribute(':id')) : undefined;
      if (link?.kind !== 'worksheet') return;
      spend(100);
      listed.push({
        name: attribute('name') ?? '',
        isHidden: /hidden/i.test(attribute('state') ?? ''),
        part: link.part,
      });
    },
  });
  const [stringsPart, stylesPart] = ['sharedStrings', 'styles'].map(
    (wanted) => [...links.values()].find(({ kind, part }) => kind === wanted && zip.has(part))?.part,
  );
  const strings = stringsPart ? readStrings(zip, stringsPart, spend) : [];
  const formats = stylesPart ? readNumberFormats(zip, stylesPart, calendar) : [];
  return listed.map(({ part, ...sheet }) => {
    const worksheet = new Worksheet(strings, formats, spend);
    readXml(zip, part, worksheet);
    return { ...sheet, rows: worksheet.rows };
  });
}
