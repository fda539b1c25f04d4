import { describe, expect, it } from 'vitest';
import { solve } from '../../../src/index.js';
import { isFast, survey } from '../../../src/puzzle/graph.js';
import { startBareChat } from '../../support/bare-chat.js';
import { CHAT_PLATFORMS, startChat } from '../../support/harness.js';
import { contestSystems } from '../../support/system-shapes.js';

const plain = ({ text }) =>
  text.replace(/\*\*?(?=\w)|(?<=[\w.!])\*\*?|[\\\u200b`]/g, '').replaceAll('&gt;', '>');

/** What each step says about its example. */
const FIGURES = [
  'The fastest way is A-B-C-D, 2+1+4=7, and the slowest is A-B-D, 2+9=11.',
  'the times left are D 0, B 4, C 5, A 7.',
  'That adds up to 2, but the answer is 1: the marker at D serves both.',
  'Here there are 16 sets, and the smallest that works has just A.',
  'the output is 4 1.',
];

describe.each(CHAT_PLATFORMS)('the editorial on %s', (platform) => {
  it('takes one private step to a tap, each with a worked example', async () => {
    const chat = await startChat(platform);
    let seen = await chat.command('editorial');
    for (const [index, figures] of FIGURES.entries()) {
      if (index > 0) seen = await chat.press(seen, 'Next step');
      expect(plain(seen)).toContain(`step ${index + 1} of 5`);
      expect(plain(seen)).toContain(figures);
    }
    expect(seen.labels).not.toContain('Next step');
    expect(plain(await chat.press(seen, 'Back'))).toContain('about 37 million steps');
    expect(chat.server.shown().filter(({ onlyFor }) => onlyFor !== 'ann')).toEqual([]);
  });
});

it.each([
  'what algorithm solves this, whats the complexity',
  'is there a dp for this?',
  'would greedy work',
  'how do i code this up',
  'any tips on the approach? my brute force is too slow',
])('leads to the editorial from "%s"', async (question) => {
  const { say } = await startBareChat();
  expect((await say(question)).text).toContain('Editorial, step 1');
});

/** The method of step 4, as it is written there. */
function fewestBySets(system) {
  const surveyed = survey(system);
  let fewest = Infinity;
  for (let set = 0; set < 2 ** (system.places - 1); set++) {
    const safe = { [system.places - 1]: true };
    for (const place of surveyed.upward.toReversed().slice(1)) {
      const good = surveyed.exits[place].map((tunnel) => isFast(surveyed, tunnel) && safe[tunnel.to]);
      safe[place] = set & (1 << place) ? good.some(Boolean) : good.every(Boolean);
    }
    if (safe[0]) fewest = Math.min(fewest, set.toString(2).replaceAll('0', '').length);
  }
  return fewest;
}

it('teaches a method that agrees with the solver', () => {
  const systems = contestSystems(80, 2012).filter(({ places }) => places <= 11);
  expect(systems.length).toBeGreaterThan(20);
  expect(systems.map(fewestBySets)).toEqual(systems.map((system) => solve(system).markers.length));
});
