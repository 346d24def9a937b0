// The one calendar: what labels say of time, for the readers, the forecaster and the plant.
export { type Calendar, calendarOf, sharedCalendar } from './calendar.js';
export { modulo } from './clocks.js';
export * from './cycle.js';
export * from './days.js';
export * from './label.js';
export * from './spans.js';
export { WEEK_ENDING } from './words.js';
