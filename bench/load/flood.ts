// Floods the bot with large files, and measures how much memory that adds while small requests keep coming.
import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '../../src/puzzle/input/limits.js';
import { buttonIn, type LoopbackPlatform, type Upload } from '../../test/support/loopback.js';
import { printTable } from '../report.js';
import { describeSpread, type Rig, withRig } from './rig.js';

const MAX_ADDED_MEBIBYTES = 200;
const TIMEOUT_MS = 180_000;
const CAUTIOUS = "don't show the answers yet";

let serial = 0;

/** Valid, of nearly the largest size, and different from every other, so that none is stored only once. */
function largeFiles(count: number): Upload[] {
  return Array.from({ length: count }, () => {
    const dataSet = `2\nA 30 ${`B ${100 + ++serial} `.repeat(30)}\nB 0\n`.padEnd(220);
    const content = `${dataSet.repeat(Math.floor(LIMITS.bytes / dataSet.length) - 1)}0\n`;
    return { name: `${serial}.in`, content };
  });
}

interface Flood {
  readonly name: string;
  readonly requests: number;
  readonly repliesEach?: number;
  /** Returns a function that sends one request. */
  prepare(server: LoopbackPlatform): Promise<(user: string) => unknown>;
}

const mentions = (text: string, files: number) => async (server: LoopbackPlatform) => (user: string) =>
  server.mention(text, { user, files: largeFiles(files) });

const FLOODS: readonly Flood[] = [
  { name: '8 cautious messages, 10 files each', requests: 8, prepare: mentions(CAUTIOUS, 10) },
  { name: '8 cautious messages, 4 files each', requests: 8, prepare: mentions(CAUTIOUS, 4) },
  { name: '8 solves, 10 files each', requests: 8, repliesEach: 10, prepare: mentions('solve', 10) },
  { name: '40 solves, 1 file each', requests: 40, prepare: mentions('solve', 1) },
  {
    name: '40 taps on Why',
    requests: 40,
    async prepare(server) {
      await server.mention('solve', { files: largeFiles(1) });
      const { message, action } = buttonIn([await server.waitFor(/Answers/)], 'Why');
      return (user) => server.press(message, action, { user });
    },
  },
];

async function measure(rig: Rig, server: LoopbackPlatform, { requests, repliesEach = 1, prepare }: Flood) {
  const send = await prepare(server);
  const before = await rig.residentMebibytes();
  const { revision } = server;
  for (let index = 0; index < requests; index++) void send(`large${index}`);

  const small = { channel: 'random', files: [{ name: 'small.in', content: '2 A 1 B 5 B 0 0' }] };
  const replies = () =>
    server
      .shown(revision)
      .filter(
        ({ channel, text }) => channel !== server.channelId(small) && text && !/^Still working/.test(text),
      );
  let peak = before;
  const sampler = setInterval(async () => {
    peak = Math.max(peak, await rig.residentMebibytes().catch(() => 0));
  }, 100);
  const smallMilliseconds: number[] = [];
  const deadline = Date.now() + TIMEOUT_MS;
  try {
    do {
      const [since, sentAt] = [server.revision, performance.now()];
      await server.mention('solve', { ...small, user: `small${smallMilliseconds.length}` });
      await server.waitFor(/small\.in.*5 0/s, since);
      smallMilliseconds.push(performance.now() - sentAt);
      await sleep(500);
    } while (replies().length < requests * repliesEach && Date.now() < deadline);
  } finally {
    clearInterval(sampler);
  }
  const busy = replies().filter(({ text }) => /too much work/.test(text)).length;
  return { added: peak - before, replied: replies().length, busy, smallMilliseconds };
}

/** Each flood gets a new process, because one that has grown does not give its memory back. */
export async function fileFlood(launcher?: string): Promise<boolean> {
  const rows: string[][] = [];
  let isMet = true;
  for (const [index, flood] of FLOODS.entries()) {
    const platform = index % 2 === 0 ? 'Discord' : 'Slack';
    const { added, replied, busy, smallMilliseconds } = await withRig(
      {},
      (rig) => measure(rig, rig.servers[platform], flood),
      launcher,
    );
    isMet &&= replied >= flood.requests * (flood.repliesEach ?? 1) && added <= MAX_ADDED_MEBIBYTES;
    rows.push([
      flood.name,
      platform,
      added.toFixed(0),
      String(replied),
      String(busy),
      describeSpread(smallMilliseconds),
    ]);
  }
  printTable(
    ['flood', 'platform', 'MiB added', 'replies', 'of which busy', 'small upload ms (median / 99% / max)'],
    rows,
  );
  return isMet;
}
