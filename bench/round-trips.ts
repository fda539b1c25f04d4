// Usage: npm run bench -- round-trips.
// Makes every call to a platform take 100 ms, and compares each reply's time with that of the fewest calls possible.
import { setTimeout as sleep } from 'node:timers/promises';
import { SAMPLE } from '../src/puzzle/sample.js';
import { type Actor, type LoopbackPlatform, type Shown, until } from '../test/support/loopback.js';
import { withRig } from './load/rig.js';
import { median, printTable } from './report.js';

const LATENCY = 100;
const RUNS = 7;

interface Scenario {
  readonly name: string;
  /** The longest chain of calls that depend on one another. A Slack upload is a chain of three. */
  readonly fewestCalls: { readonly Discord: number; readonly Slack: number };
  /** The reply is complete once these words are shown, and a picture too if it has one. */
  readonly words: RegExp;
  readonly hasPicture?: boolean;
  /** How the label of a button on the reply starts. If this is set, the tap is timed and not the request. */
  readonly tap?: string;
  ask(server: LoopbackPlatform, actor: Actor): Promise<unknown>;
}

const TEXT = { fewestCalls: { Discord: 1, Slack: 1 } };
const PICTURE = { fewestCalls: { Discord: 1, Slack: 3 }, hasPicture: true };
// Slack shows a lesson without its picture.
const lesson = (server: LoopbackPlatform, actor: Actor) => server.command('learn', {}, actor);
const solve = (server: LoopbackPlatform, actor: Actor) => server.command('solve', { input: SAMPLE }, actor);

const SCENARIOS: readonly Scenario[] = [
  { name: 'solve', ...PICTURE, words: /Data set 1/, ask: solve },
  {
    name: 'a mention',
    ...PICTURE,
    words: /Data set 1/,
    ask: (server, actor) => server.mention(SAMPLE, actor),
  },
  { name: 'a tap on Next', ...PICTURE, words: /Data set 2/, tap: 'Next', ask: solve },
  { name: 'help', ...TEXT, words: /markers/, ask: (server, actor) => server.command('help', {}, actor) },
  {
    name: 'leaderboard',
    ...TEXT,
    words: /./,
    ask: (server, actor) => server.command('leaderboard', {}, actor),
  },
  { name: 'learn', ...TEXT, words: /Lesson/i, ask: lesson },
  { name: 'a tap in a lesson', ...TEXT, words: /Lesson/i, tap: '', ask: lesson },
  { name: 'a round', ...PICTURE, words: /Closes/, ask: (server, actor) => server.command('quiz', {}, actor) },
];

/** Lets the calls that follow a reply, such as deleting an old picture, end before the next request. */
const settle = (): Promise<void> => sleep(4 * LATENCY);

async function timeOnce(server: LoopbackPlatform, scenario: Scenario, actor: Actor): Promise<number> {
  const { words, hasPicture, tap, ask } = scenario;
  let act = (): Promise<unknown> => ask(server, actor);
  if (tap !== undefined) {
    const { revision } = server;
    const buttonOn = ({ buttons }: Shown) =>
      buttons.find(({ label, isDisabled }) => !isDisabled && label.startsWith(tap));
    await act();
    const message = await until(() => server.shown(revision).find(buttonOn), 'a button');
    await settle();
    act = () => server.press(message, buttonOn(message).action, actor);
  }
  const seenAt: { words?: number; picture?: number } = {};
  server.onShow = ({ text, alt, isDeleted }) => {
    if (words.test(text)) seenAt.words ??= performance.now();
    if (alt && !isDeleted) seenAt.picture ??= performance.now();
  };
  const sentAt = performance.now();
  await act();
  await until(() => seenAt.words && (seenAt.picture || !hasPicture), scenario.name);
  await settle();
  return Math.max(seenAt.words, seenAt.picture ?? 0) - sentAt;
}

await withRig({}, async ({ servers }) => {
  const rows: string[][] = [];
  let askers = 0;
  for (const platform of ['Discord', 'Slack'] as const) {
    const server = servers[platform];
    server.latency = LATENCY;
    for (const scenario of SCENARIOS) {
      const times: number[] = [];
      // Each request has a new user and channel, so nothing about either is cached.
      for (let run = 0; run < RUNS; run++)
        times.push(await timeOnce(server, scenario, { user: `u${++askers}`, channel: `c${askers}` }));
      const [time, calls] = [median(times), scenario.fewestCalls[platform]];
      rows.push([
        platform,
        scenario.name,
        String(calls),
        time.toFixed(0),
        (time / (calls * LATENCY)).toFixed(2),
      ]);
    }
  }
  printTable(['platform', 'request', 'fewest calls', 'median ms', 'ratio'], rows);
});
