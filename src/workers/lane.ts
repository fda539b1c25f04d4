export { Busy } from '../base/busy.js';
