import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../index.js';
import { csv, demands } from '../../testing/files.js';

async function read(cells: string, options: ReadOptions = {}, separator = ';') {
  const lines = cells.split('|').map((cell, at) => `${at + 1}${separator}"${cell}"`);
  return (await demands(csv([`Week${separator}Demand`, ...lines].join('\n')), options))[''];
}

describe('numbers', () => {
  it.each([
    ['1,5|1.250', [1.5, 1250]],
    ['1.5|1,250', [1.5, 1250]],
    ['1.250.000|1.250', [1_250_000, 1250]],
    ['0.125|1.250', [0.125, 1.25]],
    ['12500|1.250', [12_500, 1.25]],
    ["1 250,5|1\u202f250|1'250.5|1,25,000", [1250.5, 1250, 1250.5, 125_000]],
    ['€ 12|12,50 €|$3|4 EUR|12,-|7 pcs', [12, 12.5, 3, 4, 12, 7]],
    ['-|1e3|1,5E+02|.5|+2', [0, 1000, 150, 0.5, 2]],
  ])('reads %s', async (cells, expected) => {
    expect(await read(cells)).toEqual(expected);
  });

  it('asks for the decimal mark where nothing shows it', async () => {
    await expect(read('850|1.250')).rejects.toThrow(
      'row 3, column B: "1.250" can be read as 1.25 or 1250; set decimal',
    );
    expect([await read('1.250', { decimal: ',' }), await read('1.250', { decimal: '.' })]).toEqual([[1250], [1.25]]);
    expect(await read('1.250|1,250', {}, ',')).toEqual([1.25, 1250]);
  });

  it.each(['(12)', '12-', '−3', 'n/a', '#REF!', '1,2,3', '12%', '0x10', 'Infinity', '2e12', '10-20'])(
    'fails the item for %s',
    async (cell) => {
      expect(await read(`1|2|${cell}`)).toMatch(/^row 4, column B: expected/);
    },
  );
});

describe('text files', () => {
  const text = 'Période;Article;Prévision\r\n1;Câble €;1,5\r\n2;Câble €;2\r\n';
  const utf16 = Buffer.from(text, 'utf16le');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with no mark', utf16],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
    ['old Mac line ends', Buffer.from(text.replaceAll('\n', ''))],
    ['a declared separator', Buffer.from(`sep=|\n${text.replaceAll(';', '|')}`)],
  ])('are read in %s', async (_, bytes) => {
    expect(await demands({ bytes })).toEqual({ 'Câble €': [1.5, 2] });
  });

  it('keep a decimal comma under a single heading', async () => {
    expect(await demands(csv('Demand / 1,5 / 2,25'))).toEqual({ '': [1.5, 2.25] });
  });
});
