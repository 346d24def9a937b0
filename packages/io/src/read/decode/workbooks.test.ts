import { CFB, utils, write } from '@e965/xlsx';
import { InputError } from '@lotwise/core';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readItems, streamItems } from '../../index.js';
import { COSTS, demands } from '../../testing/files.js';
import { formatOf } from '../formats/format.js';
import { readCells } from './read-cells.js';
import { UNCALCULATED } from './sheet.js';

const zipped = (parts, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, Buffer.from(part)])), { level }),
  );
async function cellsOf(bytes) {
  const { sheets, diagnostics } = await readCells(bytes, formatOf({ bytes }));
  return { sheets, remarks: diagnostics.map(({ message }) => message) };
}
const rowsOf = async (bytes) => (await cellsOf(bytes)).sheets[0].rows;

const links = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([kind, target]) => `<Relationship Id="${kind}" Type="http://x/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;
const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
const cell = (value) =>
  value === null
    ? '<c/>'
    : typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : value[0] === '<'
        ? value
        : text(value);
const sheet = (rows, after = '') =>
  `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>${after}</worksheet>`;
const main = (more = '') => `<workbook><sheets><sheet name="Plan" r:id="worksheet"/></sheets>${more}</workbook>`;
const partsOf = (worksheet, { book = '', styles = '' } = {}) => ({
  '_rels/.rels': links({ officeDocument: 'xl/workbook.xml' }),
  'xl/workbook.xml': main(book),
  'xl/_rels/workbook.xml.rels': links({ worksheet: 'sheet.xml', styles: 'styles.xml' }),
  'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
  'xl/sheet.xml': worksheet,
});
const xlsx = (worksheet, more?) => zipped(partsOf(worksheet, more));

describe('formulas', () => {
  const formula = (value) => `<c><f>A2*1.1</f><v>${value}</v></c>`;
  const column = (...values) => [['Demand'], [100], ...values.map((value) => [formula(value)])];
  const onLoad = { book: '<calcPr fullCalcOnLoad="1"/>' };

  it.each([
    ['the workbook asks to be calculated', xlsx(sheet(column(0, 0)), onLoad)],
    ['the sheet asks to be calculated', xlsx(sheet(column(0, 0), '<sheetCalcPr fullCalcOnLoad="true"/>'))],
    ['calculation is off', xlsx(sheet(column(0, 0)), { book: '<calcPr calcMode="manual" calcOnSave="0"/>' })],
    ['no result is stored', xlsx(sheet(column('', '')))],
    [
      'they are an array',
      xlsx(sheet([['Demand'], [100], ['<c><f t="array" ref="A3:A4">B</f><v>0</v></c>'], [0]]), onLoad),
    ],
  ])('are no numbers where %s', async (_, bytes) => {
    expect(await rowsOf(bytes)).toEqual([['Demand'], [100], [UNCALCULATED], [UNCALCULATED]]);
    const outcome = await demands({ bytes }).then(JSON.stringify, String);
    expect(outcome).toMatch(/row 3, column A.*never calculated/);
  });

  it('keep a true 0, and one beside true results gets a remark', async () => {
    expect(await cellsOf(xlsx(sheet(column(110, 0))))).toMatchObject({
      sheets: [{ rows: [['Demand'], [100], [110], [0]] }],
      remarks: [],
    });
    const { items, warnings } = await readItems({ bytes: xlsx(sheet(column(110, 0)), onLoad) }, COSTS);
    expect(items).toMatchObject([{ demand: [100, 110, 0] }]);
    expect(warnings.join()).toContain('perhaps never calculated, from A4 of sheet "Plan"');
  });

  it('get a remark where all are 0, as LibreOffice saves those that a library wrote', async () => {
    expect((await cellsOf(xlsx(sheet(column(0, 0))))).remarks).toEqual([
      '2 formulas read as 0 or blank, but perhaps never calculated, from A3 of sheet "Plan"',
    ]);
  });
});

describe('a package', () => {
  const table = sheet([['Demand'], [7]]);
  const utf16 = (xml) => Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le');
  const withLink = (target, name) => ({
    ...partsOf(''),
    'xl/_rels/workbook.xml.rels': links({ worksheet: target }),
    [name]: table,
  });

  it.each([
    ['a target that starts ./', withLink('./a.xml', 'xl/a.xml')],
    ['a target in another folder', withLink('../data/./A.xml', 'data/a.xml')],
    ['a target from the root', withLink('/a.xml', 'a.xml')],
    ['a percent-encoded target', withLink('my%20sheet.xml', 'xl/my sheet.xml')],
    ['a part in UTF-16', partsOf(utf16(table))],
    ['a part in big-endian UTF-16', partsOf(utf16(table).swap16())],
    ['spaces around "="', partsOf(table.replace('<c>', '<c r = \'A2\' t= "n">'))],
    [
      'a main part of another name',
      {
        '_rels/.rels': links({ officeDocument: '/book.xml' }),
        'book.xml': main(),
        '_rels/book.xml.rels': links({ worksheet: 'a.xml' }),
        'a.xml': table,
      },
    ],
  ])('may have %s', async (_, parts) => {
    expect(await rowsOf(zipped(parts))).toEqual([['Demand'], [7]]);
  });

  it('may have a comment that looks like its end', async () => {
    const bytes = xlsx(table);
    const comment = Buffer.from('PK\x05\x06 and then some more words, to fill a record');
    bytes.writeUInt16LE(comment.length, bytes.length - 2);
    expect(await rowsOf(Buffer.concat([bytes, comment]))).toEqual([['Demand'], [7]]);
  });

  it.each([0, 6])('gives the same cells or a refusal, whichever byte has a flipped bit (level %i)', async (level) => {
    const styles = '<cellXfs><xf numFmtId="0"/><xf numFmtId="9"/></cellXfs>';
    const bytes = zipped(partsOf(sheet([[1234, '<c s="1"><v>0.3</v></c>']]), { styles }), level);
    for (let at = 4; at < bytes.length; at++) {
      const flipped = Buffer.from(bytes);
      flipped[at] ^= 1 << (at % 8);
      const outcome = await rowsOf(flipped).catch((error) => error);
      if (!(outcome instanceof InputError)) expect(outcome, `byte ${at}`).toEqual([[1234, { percent: 30 }]]);
    }
  });

  it('is refused with the cause', async () => {
    const withField = (offset, value) => {
      const bytes = xlsx(table);
      bytes.writeUInt16LE(value, bytes.lastIndexOf('xl/sheet.xml') - 46 + offset);
      return bytes;
    };
    await expect(rowsOf(withField(8, 1))).rejects.toThrow('has a password');
    await expect(rowsOf(withField(10, 14))).rejects.toThrow('zip method 14');
    await expect(rowsOf(xlsx(sheet([['<c t="s"><v>3</v></c>']])))).rejects.toThrow('damaged');
    await expect(rowsOf(zipped({ ...partsOf(table), 'xl/workbook.xml': '<document/>' }))).rejects.toThrow(
      'not an .xlsx',
    );
  });
});

describe('cells', () => {
  it('keep every character', async () => {
    const written = ['&#134071;&#x1F529;', 'P_x005F_x0041_1', 'a_x0001_b', '_X0041_', '&amp;lt;', 'a\r\nb', 'x = "y"'];
    expect(await rowsOf(xlsx(sheet([written])))).toEqual([
      ['𠮷🔩', 'P_x0041_1', 'a\x01b', '_X0041_', '&lt;', 'a\nb', 'x = "y"'],
    ]);
  });

  it('are placed by their own reference', async () => {
    expect(await rowsOf(xlsx(sheet([['<c r="B3"><v>1</v></c>']])))).toEqual([[], [], [undefined, 1]]);
  });

  it.each([
    ['[h]:mm', 1.5, '36:00:00'],
    ['mm:ss.0', 1.5 / 86_400, '0:00:01.5'],
    ['d.m.yyyy h:mm', 46_391.5, '2027-01-04'],
    ['[&gt;1]0.0%;0', 1.25, { percent: 125 }],
    ['0.0 &quot;days&quot;', 3, 3],
    ['#,##0 DM', 3, 3],
    ['00000', 417, '00417'],
  ])('show as their format %s says', async (code, value, shown) => {
    const styles = `<numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs>
      <mc:AlternateContent><mc:Choice><xf numFmtId="9"/></mc:Choice><mc:Fallback><xf numFmtId="0"/></mc:Fallback></mc:AlternateContent>
      <xf numFmtId="164"/></cellXfs>`;
    expect(await rowsOf(xlsx(sheet([[`<c s="1"><v>${value}</v></c>`]]), { styles }))).toEqual([[shown]]);
  });

  it('that are merged belong to each row, and a number to each column of its table', async () => {
    const merges = ['A1:C1', 'C3:C4', 'A3:A4', 'B5:C5', 'B7:C7'].map((area) => `<mergeCell ref="${area}"/>`).join('');
    const rows = [['Title'], ['Item', 'W1', 'W2'], ['A', 1, 50], [null, 2], ['B', 9], [], ['Setup cost', 400]];
    const { sheets, remarks } = await cellsOf(xlsx(sheet(rows, merges)));
    expect(sheets[0].rows).toEqual([['Title'], rows[1], rows[2], ['A', 2, 50], ['B', 9, 9], [], rows[6]]);
    expect(remarks).toEqual(['2 merged numbers read in full in every cell covered, from C3 of sheet "Plan"']);
  });
});

describe('.ods', () => {
  const ods = (tables, styles = '', more = {}) =>
    zipped({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': `<o:document><o:automatic-styles>${styles}</o:automatic-styles><o:spreadsheet>${tables}</o:spreadsheet></o:document>`,
      ...more,
    });
  const row = (cells, count = 1) => `<t:table-row t:number-rows-repeated="${count}">${cells}</t:table-row>`;
  const table = (rows) => `<t:table t:name="Plan">${rows}</t:table>`;
  const value = (type, attributes, inside = '<x:p>shown</x:p>') =>
    `<t:table-cell o:value-type="${type}" ${attributes}>${inside}</t:table-cell>`;
  const number = (figure, more = '') => value('float', `o:value="${figure}" ${more}`);
  const blanks = (count) => `<t:table-cell t:number-columns-repeated="${count}"/>`;

  it('gives values, not their rounded text', async () => {
    const cells = [
      number(41.25),
      value('percentage', 'o:value="0.3"'),
      value('date', 'o:date-value="2027-01-04T10:00:00"'),
      value('time', 'o:time-value="PT01H30M00S"'),
      value(
        'string',
        '',
        '<o:annotation><x:p>note</x:p></o:annotation><x:p>A<x:s x:c="2"/><x:span>1</x:span></x:p><x:p>b</x:p>',
      ),
      number(417, 't:style-name="code"'),
      value('float', 'o:value="0" t:formula="of:=1/0" calcext:value-type="error"', '<x:p>#DIV/0!</x:p>'),
      '<t:table-cell t:formula="of:=1+1"/>',
    ];
    const styles =
      '<n:number-style s:name="N"><n:number n:min-integer-digits="5"/></n:number-style><s:style s:name="code" s:data-style-name="N"/>';
    expect(await rowsOf(ods(table(row(cells.join(''))), styles))).toEqual([
      [41.25, { percent: 30 }, '2027-01-04', '1:30:00', 'A  1\nb', '00417', '#DIV/0!', UNCALCULATED],
    ]);
  });

  it('expands repeats and merges, and knows hidden sheets', async () => {
    const rows =
      row(blanks(1) + number(5, 't:number-columns-repeated="2"') + blanks(16_381), 2) +
      row(number(8, 't:number-rows-spanned="2"') + number(1)) +
      row(`<t:covered-table-cell o:value-type="float" o:value="99"/>${number(2)}`) +
      row(blanks(16_384), 1_048_000);
    const hidden = '<s:style s:name="off"><s:table-properties t:display="false"/></s:style>';
    const { sheets } = await cellsOf(ods(`${table(rows)}<t:table t:name="Old" t:style-name="off"/>`, hidden));
    expect(sheets).toEqual([
      {
        name: 'Plan',
        isHidden: false,
        rows: [
          [undefined, 5, 5],
          [undefined, 5, 5],
          [8, 1],
          [8, 2],
        ],
      },
      { name: 'Old', isHidden: true, rows: [] },
    ]);
  });

  it('doubts formulas that are all 0', async () => {
    const remarksOn = async (...results) =>
      (await cellsOf(ods(table(row(results.map((result) => number(result, 't:formula="of:=[.A2]"')).join(''))))))
        .remarks;
    expect([await remarksOn(0, 0), await remarksOn(0, 5)]).toEqual([[expect.stringContaining('perhaps never')], []]);
  });

  it('is refused past the limits, or with a password', async () => {
    await expect(rowsOf(ods(table(row(number(1, 't:number-columns-repeated="1000"'), 1e6))))).rejects.toThrow(
      '50 million cells',
    );
    await expect(rowsOf(ods(table(row('', 1e9) + row(number(1)))))).rejects.toThrow('10 million rows');
    const manifest = { 'META-INF/manifest.xml': '<m:manifest><m:encryption-data/></m:manifest>' };
    await expect(rowsOf(ods('', '', manifest))).rejects.toThrow('has a password');
  });
});

describe('.xls', () => {
  const xls = (rows, bookType = 'biff8', more = {}) =>
    write(utils.book_new({ ...utils.aoa_to_sheet(rows), ...more }, 'Plan'), { bookType, type: 'buffer' });

  it('gives dates, percentages, codes, errors and merged cells', async () => {
    const first = [
      'Łożysko',
      { t: 'n', v: 46_391, z: 'dd/mm/yyyy' },
      { t: 'n', v: 0.3, z: '0%' },
      { t: 'n', v: 417, z: '00000' },
    ];
    const bytes = xls([first, [null, { t: 'e', v: 7 }, 2.5]], 'biff8', { '!merges': [utils.decode_range('A1:A2')] });
    expect(await rowsOf(bytes)).toEqual([
      ['Łożysko', '2027-01-04', { percent: 30 }, '00417'],
      ['Łożysko', '#DIV/0!', 2.5],
    ]);
  });

  it.each(['biff8', 'biff5', 'biff4', 'biff3', 'biff2'])('reads %s', async (bookType) => {
    expect(
      await demands({
        bytes: xls(
          [
            ['Item', 'W1', 'W2'],
            ['Nut', 1, 2.5],
          ],
          bookType,
        ),
      }),
    ).toEqual({ Nut: [1, 2.5] });
  });

  it('is refused when cut short, locked or no workbook', async () => {
    const bytes = xls(Array.from({ length: 500 }, (_, t) => [t, 1]));
    const holding = (name) => {
      const container = CFB.utils.cfb_new();
      CFB.utils.cfb_add(container, name, Buffer.alloc(64));
      return CFB.write(container, { type: 'buffer' });
    };
    for (const share of [0.05, 0.5, 0.9])
      await expect(rowsOf(bytes.subarray(0, share * bytes.length))).rejects.toThrow('cut short');
    await expect(rowsOf(holding('EncryptedPackage'))).rejects.toThrow('has a password');
    await expect(rowsOf(holding('WordDocument'))).rejects.toThrow('not a workbook');
  });
});

describe('the limit on cells', () => {
  it('counts those of a CSV file, and not its longest row times its rows, or the commas in its text', async () => {
    const wide = `${'1,'.repeat(9999)}1\n${'1,2\n'.repeat(6000)}`;
    expect(await rowsOf(Buffer.from(wide))).toHaveLength(6002);
    const commas = (quote) => Buffer.from(`a,1\nb,2\nc,${quote}${','.repeat(5.1e7)}${quote}`);
    expect(await rowsOf(commas('"'))).toHaveLength(3);
    await expect(rowsOf(commas(''))).rejects.toThrow('more than 50 million cells');
  });
});

describe('an inferred code page', () => {
  const bytes = Buffer.from('{"name":"Écrou","demand":[1]}\n'.repeat(2), 'latin1');

  it('is reported for JSON, and once for streamed lines', async () => {
    const note = 'the text is not Unicode, and was read as windows-1252';
    expect((await readItems({ name: 'a.json', bytes })).warnings).toEqual([note]);
    const warnings = [];
    const chunks = (async function* () {
      yield bytes;
    })();
    for await (const item of (await streamItems({ chunks }, {}, (warning) => warnings.push(warning))).items)
      expect(item.name).toBe('Écrou');
    expect(warnings).toEqual([`line 1: ${note}`]);
  });
});
