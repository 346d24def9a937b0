// Writes examples/bicycles.xlsx, the example of a factory with a bill of materials. Run: node tools/make-bicycles.mjs
import { fileURLToPath } from 'node:url';
import writeExcelFile from 'write-excel-file/node';

/** @typedef {string | number | Date | null} Value */

/** @param {string} date */
const day = (date) => new Date(`${date}T00:00:00Z`);
const mondays = Array.from({ length: 12 }, (_, week) => new Date(Date.UTC(2027, 2, 1 + 7 * week)));
const _ = null;

/** @type {Record<string, Value[][]>} */
// biome-ignore format: a table reads best by the row
export const SHEETS = {
  Forecast: [
    ['Item', ...mondays],
    ['BIKE-CITY', 120, 125, 130, 140, 150, 160, 170, 180, 180, 175, 165, 160],
    ['BIKE-TREK', 60, 60, 65, 70, 80, 90, 100, 110, 110, 105, 100, 95],
    ['BIKE-KIDS', 40, 45, 60, 70, 45, 40, 40, 45, 50, 55, 60, 65],
    ['WHEEL-28', 8, 8, 8, 10, 10, 10, 12, 12, 12, 12, 12, 12],
  ],
  Items: [
    ['Item', 'Description', 'Unit', 'Supplier', 'Family', 'Unit cost', 'Setup cost', 'Holding cost', 'Backorder cost', 'Lead time (weeks)', 'Pack size', 'On hand', 'Safety stock'],
    ['BIKE-CITY', 'City bike, 28 inch, 7 gears', 'pcs', _, _, _, 260, 1.3, 25, 0, 1, 95, _],
    ['BIKE-TREK', 'Trekking bike, 28 inch, 24 gears', 'pcs', _, _, _, 300, 1.7, 35, 0, 1, 55, _],
    ['BIKE-KIDS', "Children's bike, 20 inch", 'pcs', _, _, _, 220, 0.9, 15, 0, 1, 50, _],
    ['FRAME-CITY', 'City frame, painted', 'pcs', _, 'Painted frames', _, 90, 0.36, _, 1, 10, 180, _],
    ['FRAME-TREK', 'Trekking frame, painted', 'pcs', _, 'Painted frames', _, 90, 0.48, _, 1, 10, 90, _],
    ['FRAME-KIDS', "Children's frame, painted", 'pcs', _, 'Painted frames', _, 70, 0.24, _, 1, 10, 70, _],
    ['WHEEL-28', 'Wheel, 28 inch, with tyre', 'pcs', _, _, _, 60, 0.19, 6, 0, 10, 240, _],
    ['WHEEL-20', 'Wheel, 20 inch, with tyre', 'pcs', _, _, _, 60, 0.14, _, 0, 10, 80, _],
    ['RAW-CITY', 'City frame, unpainted aluminium', 'pcs', 'Frame Works', _, 58, 20, 0.29, _, _, 20, 220, _],
    ['RAW-TREK', 'Trekking frame, unpainted aluminium', 'pcs', 'Frame Works', _, 81, 20, 0.4, _, _, 20, 120, _],
    ['RAW-KIDS', "Children's frame, unpainted steel", 'pcs', 'Frame Works', _, 34, 20, 0.17, _, _, 20, 100, _],
    ['POWDER', 'Powder coating', 'kg', 'Coating Supplies', _, 14, 10, 0.07, _, _, 25, 150, 25],
    ['RIM-28', 'Rim, 28 inch, 36 holes', 'pcs', 'Wheel Parts', _, 8.5, 10, 0.04, _, _, 50, 650, _],
    ['RIM-20', 'Rim, 20 inch, 28 holes', 'pcs', 'Wheel Parts', _, 5.8, 10, 0.03, _, _, 50, 250, _],
    ['HUB', 'Hub with quick release', 'pcs', 'Wheel Parts', _, 7.2, 10, 0.036, _, _, 100, 900, _],
    ['SPOKE', 'Spoke with nipple, stainless', 'pcs', 'Wheel Parts', _, 0.12, 10, 0.0006, _, _, 5000, 42000, 5000],
    ['TYRE-28', 'Tyre with tube, 28 inch', 'pcs', 'Tyre Depot', _, 11.5, 10, 0.055, _, _, 25, 600, _],
    ['TYRE-20', 'Tyre with tube, 20 inch', 'pcs', 'Tyre Depot', _, 7.4, 10, 0.037, _, _, 25, 150, _],
    ['GEARS-7', 'Drivetrain, 7 gears', 'set', 'Drive and Brake', _, 38, 15, 0.19, _, _, 10, 380, _],
    ['GEARS-24', 'Drivetrain, 24 gears', 'set', 'Drive and Brake', _, 84, 15, 0.42, _, _, 10, 170, _],
    ['BRAKES', 'Brakes, front and rear', 'set', 'Drive and Brake', _, 19, 15, 0.095, _, _, 20, 560, _],
    ['SADDLE', 'Saddle with post', 'pcs', 'Tyre Depot', _, 12.5, 10, 0.06, _, _, 20, 400, _],
  ],
  BOM: [
    ['Parent', 'Component', 'Quantity per unit', 'Scrap %'],
    ['BIKE-CITY', 'FRAME-CITY', 1], ['BIKE-CITY', 'WHEEL-28', 2], ['BIKE-CITY', 'GEARS-7', 1], ['BIKE-CITY', 'BRAKES', 1], ['BIKE-CITY', 'SADDLE', 1],
    ['BIKE-TREK', 'FRAME-TREK', 1], ['BIKE-TREK', 'WHEEL-28', 2], ['BIKE-TREK', 'GEARS-24', 1], ['BIKE-TREK', 'BRAKES', 1], ['BIKE-TREK', 'SADDLE', 1],
    ['BIKE-KIDS', 'FRAME-KIDS', 1], ['BIKE-KIDS', 'WHEEL-20', 2], ['BIKE-KIDS', 'GEARS-7', 1], ['BIKE-KIDS', 'BRAKES', 1], ['BIKE-KIDS', 'SADDLE', 1],
    ['FRAME-CITY', 'RAW-CITY', 1], ['FRAME-CITY', 'POWDER', 0.2, 10],
    ['FRAME-TREK', 'RAW-TREK', 1], ['FRAME-TREK', 'POWDER', 0.2, 10],
    ['FRAME-KIDS', 'RAW-KIDS', 1], ['FRAME-KIDS', 'POWDER', 0.15, 10],
    ['WHEEL-28', 'RIM-28', 1], ['WHEEL-28', 'HUB', 1], ['WHEEL-28', 'SPOKE', 36], ['WHEEL-28', 'TYRE-28', 1],
    ['WHEEL-20', 'RIM-20', 1], ['WHEEL-20', 'HUB', 1], ['WHEEL-20', 'SPOKE', 28], ['WHEEL-20', 'TYRE-20', 1],
  ],
  Routing: [
    ['Item', 'Step', 'Resource', 'Priority', 'Minutes per unit', 'Setup minutes'],
    ['BIKE-CITY', 10, 'Line 1', 1, 12, 60], ['BIKE-CITY', 10, 'Line 2', 2, 15, 45],
    ['BIKE-TREK', 10, 'Line 1', 1, 15, 90], ['BIKE-TREK', 10, 'Line 2', 2, 18, 60],
    ['BIKE-KIDS', 10, 'Line 2', 1, 9, 45], ['BIKE-KIDS', 10, 'Line 1', 2, 9, 60],
    ['FRAME-CITY', 10, 'Paint shop', 1, 4.5, 30],
    ['FRAME-TREK', 10, 'Paint shop', 1, 4.5, 30],
    ['FRAME-KIDS', 10, 'Paint shop', 1, 3, 30],
    ['WHEEL-28', 10, 'Wheel shop', 1, 3, 30],
    ['WHEEL-20', 10, 'Wheel shop', 1, 3, 30],
  ],
  Resources: [
    ['Resource', 'Hours per day', 'Days per week', 'Overtime hours per week', 'Overtime cost per hour'],
    ['Line 1', 8, 5, 5, 95], ['Line 2', 8, 5, 5, 95], ['Paint shop', 8, 5], ['Wheel shop', 10, 5, 10, 45],
  ],
  Holidays: [
    ['Date', 'Holiday'],
    [day('2027-03-26'), 'Good Friday'], [day('2027-03-29'), 'Easter Monday'], [day('2027-05-03'), 'May Day'],
  ],
  Suppliers: [
    ['Supplier', 'Lead time (days)', 'Order cost', 'Minimum order value'],
    ['Frame Works', 21, 450, 15000], ['Wheel Parts', 14, 120], ['Drive and Brake', 14, 180], ['Tyre Depot', 7, 90, 2500], ['Coating Supplies', 7, 40],
  ],
  Prices: [
    ['Item', 'From quantity', 'Unit price'],
    ['TYRE-28', 1, 11.5], ['TYRE-28', 1500, 11.2],
  ],
  Families: [
    ['Family', 'Resource', 'Changeover cost', 'Changeover minutes'],
    ['Painted frames', 'Paint shop', 160, 120],
  ],
  'Open orders': [
    ['Item', 'Due date', 'Open quantity'],
    ['RAW-CITY', mondays[1], 300], ['RAW-TREK', mondays[1], 160], ['RAW-KIDS', mondays[2], 100],
    ['RIM-28', mondays[1], 400], ['HUB', mondays[1], 400], ['GEARS-7', mondays[1], 100],
  ],
};

/** @param {Value} value @param {boolean} isHeading */
function cellOf(value, isHeading) {
  const format = value instanceof Date ? { format: 'yyyy-mm-dd' } : {};
  return value === null ? null : { value, ...format, ...(isHeading && { fontWeight: /** @type {const} */ ('bold') }) };
}

/** @param {[string, Value[][]]} entry */
function sheetOf([sheet, rows]) {
  /** @param {Value} cell */
  const lengthOf = (cell) => (cell instanceof Date ? 10 : String(cell ?? '').length);
  const columns = rows[0].map((_, at) => ({ width: 3 + Math.max(...rows.map((row) => lengthOf(row[at]))) }));
  const data = rows.map((row, line) => row.map((cell) => cellOf(cell, line === 0)));
  return { sheet, columns, data, stickyRowsCount: 1 };
}

const path = fileURLToPath(new URL('../examples/bicycles.xlsx', import.meta.url));
await writeExcelFile(Object.entries(SHEETS).map(sheetOf)).toFile(path);
