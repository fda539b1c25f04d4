import { describe, expect, it } from 'vitest';
import { parse, solve } from '../../../../src/index.js';
import { judgeOutput } from '../../../../src/puzzle/coach/judge-output.js';
import { CLASSIC_MISTAKES } from '../../../../src/puzzle/coach/mistakes.js';
import { readOutput } from '../../../../src/puzzle/coach/read-output.js';
import { generateFile } from '../../../../src/puzzle/generator/generate.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';

const judge = (systems, output) =>
  judgeOutput(
    systems,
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
        .lines.map(({ verdict }) => verdict)
        .join(),
    ).toBe(verdicts);
  });

  it('neither accepts nor rejects a count between unproved bounds', () => {
    const unproved = { time: 8, markers: new Array(5), proven: false, lowerBound: 3 };
    const verdict = (line) => judgeOutput([sample[0]], [unproved], readOutput(line)).lines[0].verdict;
    expect(['8 2', '8 3', '8 5', '8 6'].map(verdict)).toEqual([
      'wrong count',
      'not proved',
      'not proved',
      'wrong count',
    ]);
  });

  it.each(CLASSIC_MISTAKES)('names $name, but only where it matches throughout', (mistake) => {
    const systems = generateFile({ seed: 1 }).map(({ system }) => system);
    const lines = systems
      .map(mistake.answer)
      .map(({ time, count }) => `${time === Infinity ? -1 : time} ${count}`);
    expect(judge(systems, lines.join('\n')).likelyCauses.map(({ name }) => name)).toEqual([mistake.name]);
    expect(judge(systems, lines.with(5, '500 9').join('\n')).likelyCauses).toEqual([]);
  });
});

describe('each modelled mistake, on a system worked out on paper', () => {
  it.each([
    ['one fastest route only', '4 A 2 B 1 C 1 B 1 D 1 C 1 D 1 D 0', [2, 0], [2, 1]],
    ['every place that has a slow', '4 A 2 B 5 D 1 B 2 C 1 D 1 C 1 D 1 D 0', [1, 1], [1, 2]],
    [
      'every place on a fastest route',
      '5 A 3 B 1 C 1 D 1 B 2 E 2 D 1 C 2 E 2 D 1 D 1 E 2 E 0',
      [3, 1],
      [3, 2],
    ],
    ['paying twice', '6 A 2 B 1 C 1 B 1 D 1 C 1 D 1 D 2 E 1 F 1 E 1 F 1 F 0', [3, 1], [3, 2]],
    ['label order', '4 A 2 C 1 D 9 B 1 D 1 C 1 B 1 D 0', [3, 1], [9, 1]],
  ])('%s', (name, input, right, [time, count]) => {
    const [system] = parse(input).systems;
    const solution = solve(system);
    expect([solution.time, solution.markers.length]).toEqual(right);
    expect(CLASSIC_MISTAKES.find((mistake) => mistake.name.includes(name)).answer(system)).toEqual({
      time,
      count,
    });
  });
});
