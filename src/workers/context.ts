export { JobContext } from '../puzzle/job-context.js';
