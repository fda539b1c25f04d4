import { formatInput } from '../format.js';
import { parse } from '../input/parse.js';
import type { TunnelSystem } from '../system.js';
import type { Diagnosis } from './diagnosis.js';

/**
 * Small data sets on which each model gives a different output, with enough wrong lines to be named.
 * Finding them takes too long for a reply. After a change to the models, `npm run bench:tell-apart`
 * finds them again.
 */
export const TELL_APART: readonly TunnelSystem[] = parse(`
8 A 2 C 4 D 3 B 2 G 2 H 17 C 3 F 3 G 8 H 10 D 4 B 7 C 1 E 14 H 11 E 1 B 2 F 3 B 3 G 17 H 8 G 1 H 2 H 0
5 A 2 B 204 D 428 B 2 C 454 D 224 C 1 E 237 D 1 C 230 E 0
8 A 3 B 2 C 2 G 1 B 3 D 381 E 78 H 1 C 2 D 152 H 1 D 2 F 37 H 1 E 2 F 167 H 1 F 1 H 1 G 2 D 1 E 1 H 0
9 A 2 C 3 I 17 B 1 H 2 C 1 G 2 D 1 F 2 E 1 I 3 F 1 B 1 G 1 D 1 H 1 E 3 I 0
9 A 2 H 23 C 5 B 2 F 2 I 148 C 3 H 18 B 29 G 9 D 1 B 2 E 2 F 8 I 428 F 1 I 4 G 2 H 9 I 26 H 4 D 9 B 11 I 355 E 5 I 0
7 A 1 D 2 B 1 G 1 C 2 B 2 G 6 D 2 E 2 F 2 E 3 B 4 C 2 G 5 F 1 C 2 G 0
8 A 3 C 144 F 247 G 114 B 2 E 1 H 127 C 1 B 130 D 1 E 111 E 1 H 154 F 2 D 1 H 154 G 4 B 160 C 31 D 23 E 133 H 0
10 A 2 B 33 J 200 B 2 C 12 H 1 C 2 D 56 I 36 D 1 E 23 E 1 F 37 F 2 G 35 J 39 G 1 J 3 H 1 C 51 I 1 D 20 J 0
10 A 2 J 22 F 1 B 1 J 1 C 2 J 19 I 4 D 2 B 4 J 4 E 2 J 7 D 2 F 2 J 22 C 2 G 1 E 4 H 3 J 12 G 1 E 5 I 2 J 16 H 3 J 0
8 A 2 D 468 E 239 B 2 F 248 H 470 C 2 F 249 H 471 D 3 B 219 C 218 G 450 E 2 C 447 D 229 F 1 H 221 G 1 H 239 H 0
10 A 2 B 3 E 11 B 2 C 10 I 3 C 2 H 3 J 10 D 2 G 3 J 9 E 3 C 2 D 4 J 12 F 1 E 2 G 1 J 3 H 1 G 2 I 1 F 3 J 0
6 A 1 E 481 B 1 F 499 C 1 D 486 D 1 B 498 E 1 C 482 F 0
12 A 2 L 19 C 1 B 2 L 2 G 1 C 2 E 3 L 18 D 1 H 1 E 2 L 14 K 1 F 3 J 1 L 4 I 1 G 1 L 3 H 2 L 5 B 2 I 1 J 4 J 3 H 4 D 3 L 10 K 3 I 2 J 4 F 9 L 0
9 A 2 G 3 D 5 B 3 H 8 E 1 F 5 C 3 I 9 H 5 F 2 D 1 E 1 E 3 C 2 F 4 I 11 F 2 I 12 H 3 G 2 F 7 B 2 H 1 I 3 I 0
10 A 2 B 6 J 42 B 2 C 8 J 36 C 2 D 5 J 28 D 2 E 9 J 23 E 2 F 1 J 14 F 3 G 7 I 3 J 13 G 2 H 2 J 5 H 1 J 4 I 1 G 4 J 0
11 A 3 I 7 K 25 D 4 B 2 K 15 E 4 C 2 K 15 B 1 D 2 C 10 I 3 E 2 F 2 K 11 F 2 G 3 K 10 G 2 H 1 K 2 H 1 K 4 I 4 B 5 J 4 C 3 K 16 J 1 C 2 K 0
0`).systems;

/** False if no cause fits, or if `TELL_APART` is the input that was just checked. */
export function canTellApart({ suspects }: Diagnosis, checked: readonly TunnelSystem[]): boolean {
  const isRepeat = checked.length === TELL_APART.length && formatInput(checked) === formatInput(TELL_APART);
  return suspects.length > 0 && !isRepeat;
}
