export { isSource } from '../../code/source-files.js';
