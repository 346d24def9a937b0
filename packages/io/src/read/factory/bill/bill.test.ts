import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { factory } from '../../../testing/factory.js';

const plan = 'Item,2027-W01,2027-W02 / CART,10,20';
const BILL = { CART: { AXLE: 2, BOLT: 4 }, AXLE: { BOLT: 3, ROD: 0.5 } };
const LIST = 'Parent,Component,Quantity / CART,AXLE,2 / CART,BOLT,4 / AXLE,BOLT,3 / AXLE,ROD,0.5';
const lines = (headings, row) =>
  [
    headings,
    ...Object.entries(BILL).flatMap(([parent, own]) =>
      Object.entries(own).map(([part, count], at) => row(parent, part, count, at)),
    ),
  ].join(' / ');
const plainLines = (headings) => lines(headings, (parent, part, count) => `${parent},${part},${count}`);

describe('a bill is read from', () => {
  it.each([
    'parent_number,child_number,quantity',
    'Assembly,Part,Qty',
    'product_id,raw_material_id,qty_per_unit',
    'Product Code,Material Code,Quantity Required',
    'sku_id,material_id,qty_per_unit',
    'menu_item,ingredient,quantity_per_item',
    'Finished good,Raw material,Usage',
    'ProductAssemblyID,ComponentID,PerAssemblyQty',
    'Parent SKU,Component SKU,Units per assembly',
    'Item,Child item,Qty per',
    'Baugruppe,Komponente,Menge',
    'Composé,Composant,Quantité',
    'Producto,Insumo,Cantidad',
    'MATNR,IDNRK,MENGE',
    'Production BOM No.,No.,Quantity per',
  ])('the headings %s', async (headings) => {
    const { bill, warned } = await factory({ plan, data: plainLines(headings) });
    expect(bill).toEqual(BILL);
    expect(warned).toEqual([]);
  });

  it.each(
    Object.entries({
      'the child first': lines('Part,Used in,Qty', (parent, part, count) => `${part},${parent},${count}`),
      'names beside codes': lines(
        'Product name,Product code,Material name,Material code,Qty per',
        (parent, part, count) => `a ${parent},${parent},a ${part},${part},${count}`,
      ),
      'a number for each line': lines(
        'bom_id,product_id,material_id,quantity_per_unit,bom_version,effective_date',
        (parent, part, count, at) => `B${parent}${at},${parent},${part},${count},V1,2025-01-01`,
      ),
      "the parts' own revisions": lines(
        'Parent,Component,Rev,Qty',
        (parent, part, count) => `${parent},${part},${part[0]},${count}`,
      ),
      'a level beside the parent': lines(
        'parent_item,component_item,quantity_per_parent,level',
        (parent, part, count) => `${parent},${part},${count},${parent === 'CART' ? 1 : 2}`,
      ),
      'quantities for a hundred': lines(
        'Parent,Component,Qty per 100',
        (parent, part, count) => `${parent},${part},${100 * count}`,
      ),
      'quantities for a batch': lines(
        'Product,Batch size,Ingredient,Quantity per batch',
        (parent, part, count) => `${parent},50,${part},${50 * count}`,
      ),
      'negative consumption': lines(
        'Parent,Component,Quantity',
        (parent, part, count) => `${parent},${part},${-count}`,
      ),
      'fractions and units in the cells':
        'Parent,Component,Quantity / CART,AXLE,2 pcs / CART,BOLT,4 / AXLE,BOLT,3 / AXLE,ROD,1/2',
      'one part on two lines': `${LIST.replace('BOLT,4', 'BOLT,1')} / CART,BOLT,3`,
      Odoo: 'Product,Reference,BoM Type,Quantity,BoM Lines/Component,BoM Lines/Quantity / [CART] Cart,,Manufacture this product,2,[AXLE] Axle,4 / ,,,,[BOLT] Bolt,8 / [AXLE] Axle,,Manufacture this product,1,[BOLT] Bolt,3 / ,,,,[ROD] Rod,0.5',
      "Odoo's field names":
        'product_tmpl_id,code,type,product_qty,bom_line_ids/product_id,bom_line_ids/product_qty / CART,c1,normal,2,AXLE,4 / ,,,,BOLT,8 / AXLE,c2,normal,1,BOLT,3 / ,,,,ROD,0.5',
      'a header on a line of its own':
        'Parent,Base quantity,Component,Quantity / CART,10,, / ,,AXLE,20 / ,,BOLT,40 / AXLE,1,, / ,,BOLT,3 / ,,ROD,0.5',
      'pairs of columns': 'Product,Component 1,Qty 1,Component 2,Qty 2 / CART,AXLE,2,BOLT,4 / AXLE,BOLT,3,ROD,0.5',
      'levels from 0':
        'Level,Part Number,Description,Qty,Find / 0,CART,Cart,, / 1,AXLE,Axle,2,10 / 2,BOLT,Bolt,3,10 / 2,ROD,Rod,0.5,20 / 1,BOLT,Bolt,4,20',
      'an outline':
        'Item No.,Part Number,Rev,Qty / 1,CART,A,1 / 1.1,AXLE,B,2 / 1.1.1,BOLT,A,3 / 1.1.2,ROD,A,0.5 / 1.2,BOLT,A,4',
      'dots under a title':
        'BOM for CART /  / Level,Component,Qty per / .1,AXLE,2 / ..2,BOLT,3 / ..2,ROD,0.5 / .1,BOLT,4',
      'levels beside the end item':
        'End item,Level,Part,Qty per / CART,1,AXLE,2 / CART,2,BOLT,3 / CART,2,ROD,0.5 / CART,1,BOLT,4',
      'a column for each level': 'Level 0,Level 1,Level 2,Qty / CART,,,1 / ,AXLE,,2 / ,,BOLT,3 / ,,ROD,0.5 / ,BOLT,,4',
      'extended quantities': 'Level,Part,Extended qty / 0,CART,1 / 1,AXLE,2 / 2,BOLT,6 / 2,ROD,1 / 1,BOLT,4',
      'a matrix with the parents across': 'Component,Unit,CART,AXLE / AXLE,pcs,2, / BOLT,pcs,4,3 / ROD,m,,0.5',
      'a matrix with the parents down': 'Bill of materials / Product,AXLE,BOLT,ROD / CART,2,4, / AXLE,,3,0.5',
      'a square matrix': 'BOM,CART,AXLE,BOLT,ROD / CART,0,0,0,0 / AXLE,2,0,0,0 / BOLT,4,3,0,0 / ROD,0,0.5,0,0',
      operations: 'Operation,Item,Quantity / a,CART,1 / a,AXLE,-2 / a,BOLT,-4 / b,AXLE,2 / b,BOLT,-6 / b,ROD,-1',
      'a table for each assembly': 'CART / Part,Qty / AXLE,2 / BOLT,4 /  / AXLE / Part,Qty / BOLT,3 / ROD,0.5',
    }),
  )('%s', async (_, data) => {
    const { bill, warned } = await factory({ plan, data });
    expect(bill).toEqual(BILL);
    expect(warned).toEqual([]);
  });

  it('lines and headers in two tables', async () => {
    const heads = 'bom_id,product,base_qty,active / B1,CART,1,no / B2,CART,10,yes / B3,AXLE,1,yes';
    const rows = 'bom_id,component,qty / B1,ROD,9 / B2,AXLE,20 / B2,BOLT,40 / B3,BOLT,3 / B3,ROD,0.5';
    expect((await factory({ plan, heads, rows })).bill).toEqual(BILL);
  });

  it('any order of its columns and lines', async () => {
    const [headings, ...rows] = lines(
      'Parent,Position,Component,Base quantity,Quantity,Scrap %',
      (parent, part, count, at) => `${parent},${10 + 10 * at},${part},10,${10 * count},0`,
    ).split(' / ');
    const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
    const property = fc.asyncProperty(shuffled([0, 1, 2, 3, 4, 5]), shuffled(rows), async (order, own) => {
      const data = [headings, ...own].map((row) => order.map((at) => row.split(',')[at])).join(' / ');
      expect((await factory({ plan, data })).bill).toEqual(BILL);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });
});

describe('quantities', () => {
  it.each([
    ['Scrap %', '10', 2.2],
    ['Scrap', '10%', 2.2],
    ['Scrap rate', '0.1', 2.2],
    ['Scrap factor', '1.1', 2.2],
    ['Yield', '80%', 2.5],
    ['Yield', '0.8', 2.5],
    ['Yield %', '80', 2.5],
  ])('allow for %s of %s', async (heading, cell, quantity) => {
    const { bill, warned } = await factory({ plan, bom: `Parent,Component,Quantity,${heading} / CART,AXLE,2,${cell}` });
    expect([bill.CART.AXLE, warned]).toEqual([quantity, []]);
  });

  it('follow a phantom, a yield and a unit in the table of items', async () => {
    const items =
      'Item,Type,Yield,Unit,On hand / CART,Make,80%,pcs,0 / AXLE,Phantom,,pcs,0 / BOLT,Buy,,pcs,5 / ROD,Buy,,m,9';
    const bom = 'Parent,Component,Quantity,UOM / CART,AXLE,2,pcs / CART,BOLT,4,pcs / AXLE,BOLT,3,pcs / AXLE,ROD,500,mm';
    const read = await factory({ plan, bom, items });
    expect(read.bill).toEqual({ CART: { BOLT: 12.5, ROD: 1.25 } });
    expect(read.items.ROD.initialInventory).toBe(9);
  });

  it('that are multiplied down the levels are told by an assembly that is listed twice', async () => {
    const bom = 'Level,Part,Qty / 0,CART,1 / 1,AXLE,2 / 2,BOLT,6 / 0,VAN,1 / 1,AXLE,3 / 2,BOLT,9';
    expect((await factory({ plan: `${plan} / VAN,1,1`, bom })).bill.AXLE).toEqual({ BOLT: 3 });
  });
});

describe('a part that stands only in the bill', () => {
  it('takes its stock, costs, lead time and open orders from the other tables, and no band', async () => {
    const items =
      'Item,On hand,Lead time (weeks),Holding cost,Setup cost / CART,1,0,9,5 / AXLE,2,0,3,5 / BOLT,70,1,0.1,5 / ROD,4,0,1,5';
    const orders = 'Item,Due date,Open quantity / BOLT,2027-01-12,50';
    const read = await factory({ plan, bom: LIST, items, 'open orders': orders }, { deviation: 5, backorder: 20 });
    expect(read.items.BOLT).toEqual({
      name: 'BOLT',
      periods: ['2027-W01', '2027-W02'],
      demand: [0, 0],
      costs: { setup: 5, holding: 0.1 },
      initialInventory: 70,
      leadTime: 1,
      receipts: [0, 50],
    });
    expect(read.items.CART).toMatchObject({ deviation: 5, costs: { backorder: 20 } });
    expect(read.said).not.toMatch(/left out/);
  });

  it('is refused where the table of items spells it otherwise', async () => {
    const items = 'Item,Holding cost / CART,9 / AXLE,3 / BOLT,0.1 / RODS,1';
    await expect(factory({ plan, bom: LIST, items }, {})).rejects.toThrow(
      /row 5, column B: the part "ROD" is in no table/,
    );
  });
});

describe('a doubt is a warning', () => {
  it.each([
    [
      'bill-validity',
      'Parent,Component,Qty,Valid from,Valid to / CART,ROD,9,2020-01-01,2026-12-31 / CART,ROD,2,2027-01-01,',
      { ROD: 2 },
    ],
    ['bill-versions', 'Parent,BOM version,Component,Qty / CART,1,ROD,2 / CART,2,ROD,9', { ROD: 2 }],
    ['bill-versions', 'Parent,Plant,Component,Qty / CART,North,ROD,2 / CART,South,ROD,2', { ROD: 2 }],
    ['bill-coproduct', 'Parent,Component,Qty,Type / CART,ROD,2,Input / CART,CHIPS,1,By-product', { ROD: 2 }],
    ['bill-substitute', 'Parent,Component,Qty,Alternative group / CART,ROD,2,a / CART,TUBE,2,a', { ROD: 2 }],
    ['bill-substitute', 'Parent,Component,Qty,Substitute part / CART,ROD,2,TUBE', { ROD: 2 }],
    ['bill-as-required', 'Parent,Component,Qty / CART,ROD,2 / CART,GLUE,A/R', { ROD: 2 }],
    ['bill-line-repeated', 'Parent,Component,Operation,Qty / CART,ROD,10,2 / CART,ROD,20,2', { ROD: 2 }],
    ['bill-without-quantity', 'Parent,Component / CART,ROD', { ROD: 1 }],
    ['bill-not-needed', 'Parent,Component,Qty / CART,ROD,2 / VAN,ROD,3', { ROD: 2 }],
    ['bill-owner-assumed', 'Designator,Part number,Qty / R1,ROD,2', { ROD: 2 }],
    ['bill-may-be-extended', 'Level,Part,Qty / 0,CART,1 / 1,AXLE,2 / 2,BOLT,6', { AXLE: 2 }],
    [
      'bill-unit-unknown',
      'Parent,Component,Qty,Unit / CART,AXLE,1,pcs / CART,ROD,2,kg / AXLE,ROD,2,m',
      { AXLE: 1, ROD: 2 },
    ],
    ['scrap-read-as-percent', 'Parent,Component,Qty,Scrap % / CART,ROD,2,0.5', { ROD: 2.01 }],
  ])('%s in %s', async (code, bom, components) => {
    const { bill, warned } = await factory({ plan, bom });
    expect([bill.CART, warned]).toEqual([components, [code]]);
  });
});

describe('bad input is refused by name and cell', () => {
  const chain = (levels) =>
    [
      'Parent,Component,Qty',
      'CART,P2,1',
      ...Array.from({ length: levels - 2 }, (_, at) => `P${at + 2},P${at + 3},1`),
    ].join(' / ');

  it.each([
    [`${LIST} / ROD,CART,1`, /row \d, column B: the bill has a cycle: .*"AXLE" needs "ROD" needs "CART"/],
    ['Parent,Component,Qty / CART,CART,1', /row 2, column B: the bill has a cycle: "CART" needs "CART"/],
    [LIST.replace('BOLT,4', 'BOLT,-4'), /row 3, column C: "BOLT" in "CART" has a negative quantity/],
    [LIST.replace('BOLT,4', 'BOLT,'), /row 3, column C: "BOLT" in "CART" has no quantity/],
    [LIST.replace('BOLT,4', 'BOLT,some'), /row 3, column C: .*"some"/],
    ['Parent,Component,Qty / VAN,ROD,1', /no item of the demand \(CART\) is a parent/],
    ['Parent,Component,Qty,Base quantity / CART,ROD,1,0', /column D: the bill of "CART" is for a quantity of 0/],
    ['Parent,Component,Qty per batch / CART,ROD,1', /batch of unknown size/],
    ['Parent,Component,Qty,Yield / CART,ROD,1,120%', /column D: expected a yield of at most 100%/],
    ['Level,Part,Qty / 0,CART,1 / 2,ROD,1', /row 3, column A: expected the level of "ROD"/],
    [
      'Level,Part,Qty per / 0,CART,1 / 1,AXLE,1 / 2,ROD,1 / 1,AXLE,1 / 2,ROD,2',
      /row 6.*"AXLE" takes 2 of "ROD" here, and 1 in .*row 4/,
    ],
    [chain(51), /more than 50 levels \(the limit\) at "P51"/],
  ])('%#', async (bom, message) => {
    await expect(factory({ plan, bom })).rejects.toThrow(message);
  });

  it('but not a bill at the limit', async () => {
    expect((await factory({ plan, bom: chain(50) })).plant.items).toHaveLength(50);
  });
});

it.each([
  ['variants', 'Parent SKU,SKU,On hand / CARTS,CART,5'],
  ['stock', 'Product,Material,Quantity / CART,steel,5'],
  ['items', 'Item,Level,Safety stock / CART,0,5'],
  ['bom', 'SKU,MOQ,Order multiple / CART,100,50'],
])('%s is no bill: %s', async (name, table) => {
  expect((await factory({ plan, [name]: table })).plant).toBeUndefined();
});

it('takes any name for a part', async () => {
  const { plant } = await factory({ plan, bom: 'Parent,Component,Qty / CART,constructor,2 / constructor,toString,3' });
  expect(plant.items.map(({ components = {} }) => Object.entries(components))).toEqual([
    [['constructor', 2]],
    [['toString', 3]],
    [],
  ]);
});
