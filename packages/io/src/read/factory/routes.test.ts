import { describe, expect, it } from 'vitest';
import { factory } from '../../testing/factory.js';
import { COSTS } from '../../testing/files.js';

const plan = 'Item,2027-W01,2027-W02 / A,10,20 / B,30,40';
const machines = 'Resource,Hours per week / Press,40 / Lathe,80 / Packing,40';
const [PRESS, LATHE] = [{ Press: { perUnit: 0.1 } }, { Lathe: { perUnit: 0.5 } }];

describe('alternative machines', () => {
  it.each([
    'Item,Machine,Minutes,Capable / A,Press,6,yes / A,Lathe,30,yes / A,Packing,1,no',
    'Item,Route,Machine,Minutes / A,fast,Press,6 / A,slow,Lathe,30',
    'Item,Machine,Priority,Minutes / A,Lathe,2,30 / A,Press,1,6',
    'Item,Machine,Minutes,Alternative machine,Alternative minutes / A,Press,6,Lathe,30',
    'Alternative machines: minutes per unit / Item,Press,Lathe / A,6,30',
  ])('are routes in %s', async (routing) => {
    expect((await factory({ plan, routing, machines })).items.A.routes.map(({ uses }) => uses)).toEqual([PRESS, LATHE]);
  });

  it('are chosen step by step where any one will do', async () => {
    const routing = 'Item,Step,Machine,Minutes / A,10,Press,6 / A,10,Lathe,30 / A,20,Packing,3';
    await expect(factory({ plan, routing, machines })).rejects.toThrow(/"A" has several resources at step 10/);
    const { items } = await factory({ plan, routing, machines }, { ...COSTS, anyMachine: true });
    const Packing = { perUnit: 0.05 };
    expect(items.A.routes).toEqual([
      { name: 'Press', uses: { ...PRESS, Packing } },
      { name: 'Lathe', uses: { ...LATHE, Packing } },
    ]);
  });

  it('have their own costs, and may be a subcontractor', async () => {
    const routing =
      'Item,Route,Machine,Minutes,Setup cost,Unit cost / A,own,Press,6,40,2 / A,outside,Subcontractor,,90,5';
    expect((await factory({ plan, routing, machines }, { holding: 1 })).items.A.routes).toEqual([
      { name: 'own', uses: PRESS, costs: { setup: 40, production: 2 } },
      { name: 'outside', supplier: 'Subcontractor', costs: { setup: 90, production: 5 } },
    ]);
  });

  it.each([
    [
      'Item,Route,Machine,Minutes / A,a,Press,6 / A,b,Mill,9',
      /row 3, column C: "A" uses "Mill", which has no capacity/,
    ],
    ['Item,Machine,Minutes,Capable / A,Press,6,no / B,Press,6,yes', /row 2, column D: "A" has no route/],
  ])('are refused in %s', async (routing, message) => {
    await expect(factory({ plan, routing, machines })).rejects.toThrow(message);
  });
});

describe('price breaks', () => {
  it.each([
    'Item,From quantity,Unit price / A,1,10 / A,100,9',
    'product_id,min_qty,max_qty,unit_price / A,100,,9 / A,1,99,10',
    'Artikel,Staffelmenge,Preis / A,1,10 / ,100,9',
    'Item,From quantity,Price per 100 / A,0,1000 / A,100,900',
    'Item,Price 1+,Price 100+ / A,10,9',
    'Item,Qty 1,Price 1,Qty 2,Price 2 / A,1,10,100,9',
  ])('are routes in %s', async (data) => {
    const { items, warned } = await factory({ plan, data });
    expect(items.A.routes).toEqual([
      { name: 'list price', costs: { production: 10 } },
      { name: 'from 100', minLot: 100, costs: { production: 9 } },
    ]);
    expect(warned).toEqual([]);
  });

  it.each([
    { items: 'Item,Unit cost / A,10 / B,3', data: 'Item,From quantity,Unit price / A,100,9' },
    { items: 'Item,Unit cost / A,10 / B,3', data: 'Item,From quantity,Discount % / A,100,10' },
    { items: 'Item,Unit cost,Break quantity,Break price / A,10,100,9 / B,3,,' },
  ])("start from the item's own cost in %j", async (tables) => {
    const { routes } = (await factory({ plan, ...tables })).items.A;
    expect(routes.map(({ minLot, costs }) => [minLot, costs.production])).toEqual([
      [undefined, 10],
      [100, 9],
    ]);
  });

  it.each([
    ['Item,From quantity,Unit price / A,1,10 / A,100,11', /row 3, column C: "A" costs 11 from 100 units, and only 10/],
    ['Item,From quantity,Unit price / A,100,10 / A,100,9', /row 3, column C: "A" costs 9 from 100 units, and also 10/],
    ['Item,From quantity,To quantity,Unit price / A,1,200,10 / A,100,,9', /may not overlap/],
    ['Item,From quantity,Unit price / A,1,10 / A,100,', /row 3, column C: "A" has no price from 100/],
  ])('that contradict are refused: %s', async (data, message) => {
    await expect(factory({ plan, data })).rejects.toThrow(message);
  });
});

describe('suppliers', () => {
  const items = 'Item,Supplier,Unit cost / A,North,4 / B,North,6';

  it.each([
    'Supplier,Lead time (days),Order cost,Minimum order value / North,10,90,500',
    'vendor_id,vendor_name,lead_time_days,freight_cost,min_order_amount / V1,North,10,90,500',
    'Lieferant,Lieferzeit (Wochen),Bestellkosten,Mindestbestellwert / North,2,90,500',
    'Supplier,Lead time,Cost per order,MOV / North,2 weeks,90,500',
  ])('share their terms among their items in %s', async (data) => {
    const read = await factory({ plan, items, data });
    expect(read.bill).toEqual({ A: { North: 4 }, B: { North: 6 } });
    expect(read.items.North).toMatchObject({ role: 'supplier', costs: { setup: 90 }, minLot: 500, maxStock: 0 });
    expect([read.items.A.leadTime, read.items.A.minLot, read.warned]).toEqual([2, undefined, []]);
  });

  it('may give their terms on the table of items', async () => {
    const read = await factory({
      plan,
      items: 'Item,Supplier,Unit cost,Minimum order value / A,North,4,500 / B,North,6,500',
    });
    expect([read.items.North.minLot, read.items.A.minLot]).toEqual([500, undefined]);
  });

  it('are routes where an item has several, with the longest lead time', async () => {
    const data = 'Item,Supplier,Unit price,MOQ,Lead time (weeks),Preferred / A,South,3,200,1,N / A,North,4,,0,Y';
    const read = await factory({ plan, data, terms: 'Supplier,Order cost / North,90 / South,0' });
    expect(read.items.A).toMatchObject({ leadTime: 1 });
    expect(read.items.A.routes).toEqual([
      { name: 'North', supplier: 'North', components: { North: 1 }, costs: { production: 4 } },
      { name: 'South', supplier: 'South', minLot: 200, costs: { production: 3 } },
    ]);
    expect(read.warned).toEqual(['lead-times-differ']);
  });

  it('draw no components where the item is bought instead of made', async () => {
    const tables = {
      routing: 'Item,Machine,Minutes / A,Press,6 / B,Press,6',
      bom: 'Parent,Component,Qty / A,B,2',
      data: 'Item,Supplier,From quantity,Price / A,South,1,30',
    };
    const { items, warned } = await factory({ plan, machines, ...tables });
    expect(items.A.routes.map(({ components }) => components)).toEqual([{ B: 2 }, undefined]);
    expect(warned).toEqual(['make-or-buy', 'route-without-price']);
  });

  it('are named where no item has them, and refused where a least value has no price to count', async () => {
    const data = 'Supplier,Order cost,Minimum order value / North,90,500';
    expect((await factory({ plan, data })).warned).toEqual(['supplier-idle']);
    await expect(factory({ plan, data, items: 'Item,Supplier,On hand / A,North,1' })).rejects.toThrow(
      /"A" has no price/,
    );
  });
});

describe('families', () => {
  const items = 'Item,Family,On hand / A,Red,1 / B,Red,2';

  it('share a changeover cost', async () => {
    const read = await factory({ plan, items, data: 'Family,Changeover cost / Red,70' });
    expect(read.bill).toEqual({ A: { Red: 1 }, B: { Red: 1 } });
    expect(read.items.Red).toMatchObject({ role: 'family', costs: { setup: 70 }, maxStock: 0 });
  });

  it('change over on each line that makes them', async () => {
    const routing = 'Item,Machine,Priority,Minutes / A,Press,1,6 / A,Lathe,2,30 / B,Press,1,6';
    const read = await factory({
      plan,
      items,
      routing,
      machines,
      data: 'Product family,Setup cost,Setup time (min) / Red,70,90',
    });
    expect(read.items.A.routes.map(({ components }) => components)).toEqual([
      { 'Red on Press': 1 },
      { 'Red on Lathe': 1 },
    ]);
    expect(read.items['Red on Lathe'].uses).toEqual({ Lathe: { setup: 1.5 } });
    expect(read.bill.B).toEqual({ 'Red on Press': 1 });
  });
});

describe('calendars', () => {
  const routing = 'Item,Line,Minutes per unit / A,Press,6 / B,Press,6';
  const capacity = async (tables, options = {}) =>
    (await factory({ plan, routing, ...tables }, { ...COSTS, ...options })).plant.resources[0];
  const week = 'Line,Mon,Tue,Wed,Thu,Fri,Sat,Sun / Press,8,8,8,8,6,2,0';

  it.each([
    [{ week }, 40],
    [{ data: 'Line,Hours per shift,Mon,Tue,Wed,Thu,Fri / Press,8,2,2,2,2,1' }, 72],
    [{ data: 'Line,2027-W01,2027-W02 / Press,40,32' }, [40, 32]],
    [{ week, data: 'Date,Holiday / 2027-01-08,Local' }, [34, 40]],
    [{ week, holidays: 'Date / 2027-01-04 / 2027-01-12' }, 32],
    [{ week, shutdowns: 'Line,From,To / Press,2027-01-07,2027-01-11' }, [24, 32]],
    [{ week, data: 'date,week,is_holiday / 2027-01-04,1,True / 2027-01-05,1,False' }, [32, 40]],
  ])('are read from %j', async (tables, expected) => {
    expect((await capacity(tables)).capacity).toEqual(expected);
  });

  it('lose only the share of a closed day, and lose it once', async () => {
    const closed = ['2027-01-06'];
    expect((await capacity({ machines }, { closed })).capacity).toEqual([32, 40]);
    expect((await capacity({ machines, data: 'Date,Holiday / 2027-01-06,Local' }, { closed })).capacity).toEqual([
      32, 40,
    ]);
    expect((await factory({ plan }, { ...COSTS, closed, sharedCapacity: 100 })).plant.resources[0].capacity).toEqual([
      80, 100,
    ]);
  });

  it('take a second line for no unit of time', async () => {
    const data = 'Line,Hours per week,Overtime hours (second line),Overtime cost per hour / Press,40,8,50';
    expect((await capacity({ data })).overtime).toEqual({ limit: 8, cost: 50 });
  });
});
