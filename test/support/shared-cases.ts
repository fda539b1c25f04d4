import { readFileSync } from 'node:fs';
import { requireSharedFile } from './requirements.js';

export const sharedCase = (name: string) => readFileSync(requireSharedFile(`cases/${name}`));
