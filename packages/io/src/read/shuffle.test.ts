// However a table is rearranged, the answer is the same or a refusal, never another reading.
import { InputError } from '@lotwise/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isFault, readFiles } from '../index.js';
import { book, COSTS, csv } from '../testing/files.js';

/** English, French, German, Spanish. */
const WORDS = {
  item: ['Item', 'Article', 'Artikelnummer', 'Producto'],
  week: ['Week', 'Semaine', 'Woche', 'Semana'],
  demand: ['Forecast', 'Prévision', 'Bedarf', 'Demanda'],
  stock: ['On hand', 'Stock initial', 'Anfangsbestand', 'Inventario inicial'],
  lead: ['Lead time (days)', 'Délai (jours)', 'Lieferzeit (Tage)', 'Plazo de entrega (días)'],
  safety: ['Safety stock', 'Stock de sécurité', 'Sicherheitsbestand', 'Stock de seguridad'],
  site: ['Warehouse', 'Entrepôt', 'Werk', 'Almacén'],
  measure: ['Key figure', 'Indicateur', 'Kennzahl', 'Concepto'],
  due: ['Due date', 'Date de livraison', 'Liefertermin', 'Fecha de entrega'],
  placed: ['Order date', 'Date de commande', 'Bestelldatum', 'Fecha de pedido'],
  quantity: ['Quantity', 'Quantité', 'Menge', 'Cantidad'],
  open: ['Open qty', 'Reste à livrer', 'Offene Menge', 'Cantidad pendiente'],
  status: ['Status', 'Statut', 'Status', 'Estado'],
  supplier: ['Supplier', 'Fournisseur', 'Lieferant', 'Proveedor'],
  lower: ['Lower bound', 'Borne inférieure', 'Untergrenze', 'Límite inferior'],
  upper: ['Upper bound', 'Borne supérieure', 'Obergrenze', 'Límite superior'],
};
const UNRELATED = [
  'Weight',
  'ABC rank',
  'Margin',
  'Attr1',
  'Attr2',
  'Pallets',
  'Gewicht',
  'Score',
  'Shelf height',
  'Tax 1',
  'Revenue',
];
const CASES = [(text) => text, (text) => text.toUpperCase(), (text) => text.toLowerCase()];

const WEEKS = '2027-W10,2027-W11,2027-W12';
const A = { name: 'A', demand: [5, 7, 9] };
const B = { name: 'B', demand: [2, 4, 8] };
const RULES = [
  { ...A, initialInventory: 3, leadTime: 2, minStock: 1 },
  { ...B, initialInventory: 6, leadTime: 1, minStock: 2 },
];
const BAND = { demand: [10, 20], deviationBelow: [3, 5], deviationAbove: [6, 10] };

const KINDS = {
  'items as rows': [[`item,stock,lead,safety,${WEEKS} / A,3,10,1,5,7,9 / B,6,7,2,2,4,8`], RULES],
  'rows by location': [[`item,site,${WEEKS} / A,n,2,3,4 / A,s,3,4,5 / B,n,2,4,8`], [A, B]],
  'key figures': [
    [`item,measure,${WEEKS} / A,Gross requirements,5,7,9 / A,Scheduled receipts,0,1,0 / B,Gross requirements,2,4,8`],
    [{ ...A, receipts: [0, 1, 0] }, B],
  ],
  'one item': [['week,demand,safety / 1,5,2 / 2,7,2 / 3,9,2'], [{ demand: A.demand, minStock: 2 }]],
  'a list': [['item,week,demand / A,1,5 / B,1,2 / A,2,7 / B,2,4 / A,3,9 / B,3,8'], [A, B]],
  bounds: [['week,demand,lower,upper / 1,10,7,16 / 2,20,16,28'], [BAND]],
  'order lines': [
    [
      'item,placed,due,quantity,open,status / A,2027-01-04,2027-03-08,8,5,open / A,2027-01-05,2027-03-16,7,7,open / A,2027-01-06,2027-03-17,9,4,closed',
    ],
    [{ name: 'A', demand: [5, 7] }],
    { bucket: 'week' },
  ],
  'three tables': [
    [
      `item,${WEEKS} / A,5,7,9 / B,2,4,8`,
      'item,stock,lead,safety / B,6,7,2 / A,3,10,1',
      'supplier,item,due,quantity / x,A,2027-03-16,4 / y,A,2027-03-27,1',
    ],
    [{ ...RULES[0], receipts: [0, 4, 1] }, RULES[1]],
  ],
};

const shuffled = (list, random) =>
  list
    .map((member) => [random.next().value, member])
    .sort(([a], [b]) => a - b)
    .map(([, member]) => member);

function disguised(table, { language, casing, extras, random }) {
  const [headings, ...rows] = table.split(' / ').map((line) => line.split(','));
  const figure = () => random.next().value % 900;
  const columns = [
    ...headings.map((heading, at) => [
      CASES[casing](WORDS[heading]?.[language] ?? heading),
      ...rows.map((row) => row[at]),
    ]),
    ...extras.map((heading) => [heading, ...rows.map(figure)]),
  ];
  const order = shuffled(columns, random);
  return order[0].map((_, row) => order.map((column) => column[row]).join()).join(' / ');
}

const disguise = fc.record({
  language: fc.nat(3),
  casing: fc.nat(2),
  extras: fc.subarray(UNRELATED, { maxLength: 4 }),
  random: fc.infiniteStream(fc.noBias(fc.nat(1e6))),
  isWorkbook: fc.nat(5).map((draw) => draw === 0),
});

describe('shuffled, padded and translated', () => {
  it.each(Object.entries(KINDS))('%s read the same, or not at all', async (_, [tables, expected, options]) => {
    const runs = Number(process.env.SHUFFLES ?? 40);
    let readings = 0;
    const property = fc.asyncProperty(disguise, async (how) => {
      const texts = shuffled(tables, how.random).map((table) => disguised(table, how));
      const files = how.isWorkbook
        ? [await book(Object.fromEntries(texts.map((text, at) => [`Sheet${at}`, text])))]
        : texts.map((text, at) => csv(text, `${at}.csv`));
      const reading = await readFiles(files, { ...COSTS, ...options }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
      if (!reading || reading.items.every(isFault)) return;
      readings++;
      const found = reading.items.map(({ periods, costs, ...item }) => item);
      expect(found, texts.join('\n')).toEqual(expected);
    });
    await fc.assert(property, { seed: 10, numRuns: runs, endOnFailure: true, includeErrorInReport: true });
    // Refusing everything must not pass.
    expect(readings).toBeGreaterThan(0.8 * runs);
  });
});
