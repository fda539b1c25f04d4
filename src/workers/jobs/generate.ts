export type { GenerateRequest as TestOrder } from '../../puzzle/generator/test-files.js';
