export { findAbsent } from '../../../code/search.js';
