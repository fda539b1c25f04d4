export type { SolveResult as Answered } from '../../puzzle/solve-input.js';
