export { parseSubmission as sortSubmission } from '../../check/submission.js';
