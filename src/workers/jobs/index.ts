export type { JobInput as OrderOf, JobName, JobResult as ResultOf } from '../jobs.js';
