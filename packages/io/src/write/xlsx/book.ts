// Writes .xlsx (ECMA-376) row by row. The maintained libraries hold every cell in memory, and lack filters or charts.
import { archiveOf, Part } from './archive.js';
import { chartXml, drawingXml } from './chart.js';
import { stylesXml } from './styles.js';
import { type Layout, Worksheet } from './worksheet.js';
import { DECLARATION, escaped, RELATIONS, relationships, SCHEMAS, SPREADSHEET } from './xml.js';

/** The characters of a cell, in Excel. */
const MAX_TEXT = 32_767;
const MAX_NAME = 31;
const OFFICE = 'application/vnd.openxmlformats-officedocument';

function workbookXml(sheets: readonly Worksheet[]): string {
  const active = Math.max(
    sheets.findIndex(({ layout }) => layout.isActive),
    0,
  );
  const tabs = sheets.map(
    ({ layout, number }, at) => `<sheet name="${escaped(layout.name)}" sheetId="${number}" r:id="rId${at + 1}"/>`,
  );
  const names = sheets.flatMap(({ layout, extent }, at) =>
    layout.table
      ? [
          `<definedName name="_xlnm._FilterDatabase" localSheetId="${at}" hidden="1">${extent}</definedName>`,
          `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${extent.replace(/[^!]*$/, '$$1:$$1')}</definedName>`,
        ]
      : [],
  );
  return [
    `${DECLARATION}<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}">`,
    `<bookViews><workbookView tabRatio="800" activeTab="${active}"/></bookViews><sheets>${tabs.join('')}</sheets>`,
    names.length > 0 ? `<definedNames>${names.join('')}</definedNames>` : '',
    '</workbook>',
  ].join('');
}

export class Book {
  private readonly texts = new Map<string, number>();
  private readonly strings = new Part('xl/sharedStrings.xml').write(`${DECLARATION}<sst xmlns="${SPREADSHEET}">`);
  private readonly parts: Part[] = [];
  private readonly types = new Map([['xl/sharedStrings.xml', 'spreadsheetml.sharedStrings']]);
  private readonly names = new Set<string>();
  private sheetCount = 0;

  /** It joins the workbook when it is given to `finish`. */
  newSheet(layout: Layout): Worksheet {
    const name = this.freeName(layout.name);
    return new Worksheet(++this.sheetCount, { ...layout, name }, (text) => this.texts.get(text) ?? this.addText(text));
  }

  /** The file, with its tabs in the order of `sheets`. */
  finish(sheets: readonly Worksheet[]): Promise<Uint8Array<ArrayBuffer>> {
    const links = sheets.map(({ number }) => ['worksheet', `worksheets/sheet${number}.xml`] as const);
    this.add('_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']]));
    this.add('xl/workbook.xml', workbookXml(sheets), 'spreadsheetml.sheet.main');
    this.add(
      'xl/_rels/workbook.xml.rels',
      relationships([...links, ['styles', 'styles.xml'], ['sharedStrings', 'sharedStrings.xml']]),
    );
    this.add('xl/styles.xml', stylesXml(), 'spreadsheetml.styles');
    for (const sheet of sheets) {
      if (sheet.charts.length > 0) this.addCharts(sheet);
      sheet.close();
      this.parts.push(sheet.part);
      this.types.set(`xl/worksheets/sheet${sheet.number}.xml`, 'spreadsheetml.worksheet');
    }
    return archiveOf([this.contentTypes(), ...this.parts, this.strings.write('</sst>')]);
  }

  /** Excel refuses a file in which a tab's name is too long, has certain signs, or repeats another in any case. */
  private freeName(wanted: string): string {
    const plain = wanted.replace(/[\\/?*[\]:'\p{Cc}\s]+/gu, ' ');
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? ` (${count})` : '';
      const name =
        plain
          .slice(0, MAX_NAME - suffix.length)
          .replace(/\p{Cs}/gu, '')
          .trim() + suffix;
      if (this.names.has(name.toLowerCase())) continue;
      this.names.add(name.toLowerCase());
      return name;
    }
  }

  private addText(text: string): number {
    this.strings.write(`<si><t xml:space="preserve">${escaped(text.slice(0, MAX_TEXT))}</t></si>`);
    return this.texts.set(text, this.texts.size).size - 1;
  }

  private add(path: string, xml: string, type?: string): void {
    this.parts.push(new Part(path).write(xml));
    if (type) this.types.set(path, type);
  }

  private addCharts({ number: sheet, charts, rowCount }: Worksheet): void {
    const drawing = `drawing${sheet}.xml`;
    const paths = charts.map((_, at) => `charts/chart${sheet}-${at + 1}.xml`);
    this.add(`xl/worksheets/_rels/sheet${sheet}.xml.rels`, relationships([['drawing', `../drawings/${drawing}`]]));
    this.add(`xl/drawings/${drawing}`, drawingXml(charts, rowCount + 1), 'drawing');
    this.add(`xl/drawings/_rels/${drawing}.rels`, relationships(paths.map((path) => ['chart', `../${path}`])));
    for (const [at, chart] of charts.entries()) this.add(`xl/${paths[at]}`, chartXml(chart), 'drawingml.chart');
  }

  private contentTypes(): Part {
    const overrides = [...this.types].map(
      ([path, type]) => `<Override PartName="/${path}" ContentType="${OFFICE}.${type}+xml"/>`,
    );
    return new Part('[Content_Types].xml')
      .write(`${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">`)
      .write('<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>')
      .write(`<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`);
  }
}
