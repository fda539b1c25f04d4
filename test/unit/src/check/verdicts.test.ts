import { describe, expect, it } from 'vitest';
import { readOutput } from '../../../../src/check/read-output.js';
import { judgeOutput } from '../../../../src/check/verdicts.js';
import { parse, solve } from '../../../../src/index.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';

const judge = (systems, output) =>
  judgeOutput(
    systems.map((system) => solve(system)),
    readOutput(output),
  );
const sample = parse(SAMPLE).systems;

describe('judging an output', () => {
  it.each([
    ['8 1\r\n10 3\r\n12 2\r\n\r\n', 'right,right,right'],
    ['8,1\n10,3\n12,2', 'right,right,right'],
    ['8 1 10 3 12 2', 'right,right,right'],
    ['9 1\n10 2', 'wrong time,wrong count,missing'],
    ['8 1\nCase 2: 10 3\n12 2\n0 0', 'right,not two numbers,right,extra'],
    ['', 'missing,missing,missing'],
  ])('gives %j its verdicts', (output, verdicts) => {
    expect(
      judge(sample, output)
        .map(({ verdict }) => verdict)
        .join(),
    ).toBe(verdicts);
  });

  it('neither accepts nor rejects a count between unproved bounds', () => {
    const unproved = { time: 8, markers: new Array(5), proven: false, lowerBound: 3 };
    const verdict = (line) => judgeOutput([unproved], readOutput(line))[0].verdict;
    expect(['8 2', '8 3', '8 5', '8 6'].map(verdict)).toEqual([
      'wrong count',
      'not proved',
      'not proved',
      'wrong count',
    ]);
  });
});
