import { existsSync, readFileSync } from 'node:fs';

const folder = new URL('../../../shared/cases/', import.meta.url);

/** The judges' files are not ours to ship. Tests that need them are reported as skipped without them. */
export const hasSharedCases = existsSync(folder);
export const sharedCase = (name: string) => readFileSync(new URL(name, folder));
