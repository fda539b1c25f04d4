export { review, view } from '../../game/rounds/jobs.js';
