/** The three data sets of the contest statement. */
export const SAMPLE = `6
A 2 B 3 E 2
B 2 C 1 D 4
C 1 F 4
D 1 F 1
E 2 C 3 D 5
F 0
7
A 3 B 1 C 5 D 4
B 2 C 2 E 5
C 2 E 4 F 3
D 2 C 2 F 3
E 1 G 6
F 1 G 4
G 0
7
A 2 B 2 C 4
B 2 D 4 C 1
C 2 D 3 E 5
D 2 F 4 E 2
E 2 F 2 G 5
F 1 G 2
G 0
0
`;
