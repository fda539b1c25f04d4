export { looksLikeOutput } from '../../check/read-output.js';
