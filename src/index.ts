export { type ParsedInput, parse } from './input/parse.js';
export type { Marker, Solution, Tunnel, TunnelSystem } from './puzzle/system.js';
export { type Position, Refusal, type RefusalDetails } from './refusal.js';
export type { Budget } from './solver/budget.js';
export { solve } from './solver/solve.js';
