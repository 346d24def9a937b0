export { writeReport } from './document.js';
