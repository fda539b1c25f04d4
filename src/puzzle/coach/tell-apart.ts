import { formatInput } from '../format.js';
import { parse } from '../input/parse.js';
import type { TunnelSystem } from '../system.js';
import type { Diagnosis } from './diagnosis.js';

/**
 * Small data sets on which each model's output is its own, and is wrong often enough to be named.
 * Finding them takes too long for a reply. After a change to the models, `npm run bench:tell-apart`
 * finds them anew.
 */
export const TELL_APART: readonly TunnelSystem[] = parse(`
9 A 3 D 1 E 2 G 1 B 1 F 1 C 2 H 1 I 466 D 2 C 3 E 1 E 4 B 1 C 2 F 2 I 229 F 2 H 1 I 279 G 1 E 1 H 1 I 1 I 0
10 A 2 B 21 J 287 B 2 J 267 C 18 C 3 J 246 I 53 D 97 D 2 J 152 E 19 E 2 J 132 F 27 F 2 G 41 J 106 G 2 H 49 J 60 H 1 J 12 I 1 D 44 J 0
10 A 2 B 3 J 19 B 2 F 3 J 18 C 2 E 2 J 22 D 1 J 1 E 3 H 2 I 3 J 14 F 2 C 1 J 23 G 2 D 18 J 1 H 2 G 14 I 1 I 2 G 4 J 10 J 0
6 A 1 E 496 B 1 F 499 C 1 B 485 D 1 C 493 E 1 D 489 F 0
10 A 2 H 26 J 197 B 1 G 29 C 2 B 63 E 40 D 1 J 1 E 1 B 23 F 2 C 3 D 160 G 3 D 64 I 58 J 66 H 1 F 10 I 2 D 7 J 7 J 0
6 A 1 E 495 B 1 F 493 C 1 D 488 D 1 B 487 E 1 C 491 F 0
8 A 2 D 6 G 17 B 1 H 1 C 2 B 7 H 9 D 1 E 8 E 2 C 8 G 3 F 3 C 4 B 11 H 13 G 3 C 5 F 1 H 14 H 0
5 A 3 D 1 E 448 B 248 B 2 E 200 C 1 C 1 E 207 D 2 E 453 C 245 E 0
7 A 3 B 17 C 9 D 22 B 2 E 2 F 7 C 3 D 13 E 8 F 19 D 2 E 1 G 3 E 1 G 8 F 1 G 1 G 0
10 A 2 I 43 B 161 B 3 J 251 D 66 E 35 C 2 B 59 E 94 D 2 J 186 F 26 E 2 F 57 J 215 F 2 H 58 J 155 G 1 J 55 H 1 G 42 I 1 C 59 J 0
10 A 2 C 1 J 13 B 2 G 1 J 8 C 3 D 1 F 2 J 11 D 1 F 1 E 1 J 1 F 2 I 1 J 10 G 2 H 1 J 7 H 2 E 2 J 1 I 2 B 1 J 8 J 0
10 A 2 J 11 B 1 B 2 E 2 J 10 C 1 J 2 D 2 J 7 I 2 E 2 D 1 J 8 F 1 G 1 G 2 J 1 C 1 H 3 G 2 F 1 J 4 I 2 J 5 H 1 J 0
6 A 1 D 483 B 1 C 492 C 1 F 485 D 1 E 489 E 1 B 500 F 0
8 A 3 B 231 F 452 C 486 B 4 E 221 H 461 D 237 G 1 C 2 D 1 H 206 D 1 H 225 E 1 H 240 F 2 E 1 H 240 G 2 D 251 E 235 H 0
9 A 1 D 131 B 1 I 139 C 2 G 412 B 122 D 2 E 212 F 159 E 3 I 381 C 120 B 242 F 2 C 173 G 141 G 1 H 144 H 1 I 149 I 0
10 A 2 B 5 C 3 B 3 E 3 D 7 J 143 C 2 E 5 B 2 D 2 J 35 F 3 E 2 H 4 J 144 F 1 G 2 G 2 J 2 I 1 H 1 F 3 I 1 J 1 J 0
0`).systems;

/** Not where nothing fits, nor where these are the very data sets that were checked. */
export function canTellApart({ suspects }: Diagnosis, checked: readonly TunnelSystem[]): boolean {
  const isRepeat = checked.length === TELL_APART.length && formatInput(checked) === formatInput(TELL_APART);
  return suspects.length > 0 && !isRepeat;
}
