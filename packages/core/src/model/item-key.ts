/**
 * The same for one item, however a table spells it. Case and spacing make no difference, and 417 is 00417, since a
 * spreadsheet drops the zeros.
 */
export function itemKey(name: string): string {
  const spelt = /^[!-~]*$/.test(name) ? name : name.normalize('NFKC').replace(/\s+/g, ' ').trim();
  return spelt.toLowerCase().replace(/^0+(?=\d+$)/, '');
}
