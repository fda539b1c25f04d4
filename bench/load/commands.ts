import { SECOND } from '../../src/base/clock.js';
import { formatInput } from '../../src/puzzle/format.js';
import { SAMPLE } from '../../src/puzzle/sample.js';
import type { LoopbackPlatform } from '../../test/support/loopback.js';
import { until } from '../../test/support/loopback.js';
import { contestSystems, unprovable } from '../../test/support/system-shapes.js';
import { printTable } from '../report.js';
import { describeSpread, spread, withRig } from './rig.js';

const PER_SECOND = 50;
const SECONDS_BETWEEN_HARD_FILES = 8;
const SECONDS_BETWEEN_READINGS = 10;

/** Enough to use up the whole time budget. */
const HARD_FILE = formatInput([unprovable(), unprovable(), unprovable()]);
const pastes = contestSystems(120, 1).map((system) => formatInput([system]));

/** Seven in ten solve a paste; the others explain, check, and ask for help. Each has the words of its right reply. */
function commandFor(turn: number): [name: string, options: object, reply: RegExp] {
  const input = pastes[turn % pastes.length];
  if (turn % 10 === 0) return ['explain', { input }, /A fastest route/];
  if (turn % 10 === 1) return ['check', { input: SAMPLE, output: '8 1 10 3 12 3' }, /2 of 3 data sets right/];
  return turn % 10 === 2 ? ['help', {}, /markers solve/] : ['solve', { input }, /fastest time \d+/];
}

/** A steady stream of commands on both platforms, while hard files keep the heavy lane busy. */
export function commandLoad(seconds: number, hardFile = HARD_FILE, launcher?: string): Promise<boolean> {
  return withRig(
    {},
    async ({ servers, residentMebibytes }) => {
      const both = Object.values(servers);
      const waiting = new Map<string, { reply: RegExp; sentAt: number; isHard: boolean }>();
      const replyMilliseconds: number[] = [];
      let hardAnswered = 0;
      /** The asker in each channel whose answer can have a picture, until they have seen it. */
      const unpictured = new Map<string, string>();
      let possiblePictures = 0;
      for (const server of both) {
        server.onShow = ({ channel, text, files, onlyFor }) => {
          const asked = waiting.get(channel);
          const hasPicture = Object.keys(files).some((name) => name.endsWith('.png'));
          if (hasPicture && (!onlyFor || onlyFor === unpictured.get(channel))) unpictured.delete(channel);
          if (!asked?.reply.test(text)) return;
          waiting.delete(channel);
          if (asked.isHard) hardAnswered++;
          else replyMilliseconds.push(performance.now() - asked.sentAt);
        };
      }
      // Each request has a user and a channel of its own, by which its reply is known.
      function ask(
        server: LoopbackPlatform,
        user: string,
        [name, options, reply]: ReturnType<typeof commandFor>,
        files?,
      ) {
        const actor = { user, channel: user, files };
        waiting.set(server.channelId(actor), { reply, sentAt: performance.now(), isHard: !!files });
        // The hard files are too large for one.
        if (name !== 'help' && !files) {
          unpictured.set(server.channelId(actor), user);
          possiblePictures++;
        }
        // One that cannot be delivered, because the bot lost its connection, stays unanswered.
        server.command(name, options, actor).catch(() => {});
      }

      const total = PER_SECOND * seconds;
      const hardFiles = Math.ceil(seconds / SECONDS_BETWEEN_HARD_FILES);
      const memory: number[] = [];
      await Promise.all([
        spread(total, seconds * SECOND, (index) => ask(both[index % 2], `u${index}`, commandFor(index >> 1))),
        spread(hardFiles, seconds * SECOND, (index) =>
          ask(
            both[index % 2],
            `h${index}`,
            ['solve', {}, /fastest time \d+/],
            [{ name: 'hard.in', content: hardFile }],
          ),
        ),
        spread(seconds, seconds * SECOND, async () => memory.push(await residentMebibytes())),
      ]);
      await until(() => waiting.size === 0, 'the last replies', 90 * SECOND).catch(() => {});
      await until(() => unpictured.size === 0, 'the last pictures', 5 * SECOND).catch(() => {});

      const peaks = Array.from({ length: Math.ceil(seconds / SECONDS_BETWEEN_READINGS) }, (_, period) =>
        Math.max(
          ...memory.slice(period * SECONDS_BETWEEN_READINGS).slice(0, SECONDS_BETWEEN_READINGS),
        ).toFixed(0),
      );
      printTable(
        [`${PER_SECOND} commands a second for ${seconds} s`, launcher ? 'other build' : 'this build'],
        [
          ['commands answered', `${replyMilliseconds.length} of ${total}`],
          ['hard files answered', `${hardAnswered} of ${hardFiles}`],
          [
            'ms to acknowledge: median / 99% / most',
            describeSpread(both.flatMap((server) => server.acknowledgeMilliseconds)),
          ],
          ['ms to the answer: median / 99% / most', describeSpread(replyMilliseconds)],
          ['pictures that the asker saw', `${possiblePictures - unpictured.size} of ${possiblePictures}`],
          [`peak MiB in each ${SECONDS_BETWEEN_READINGS} s`, peaks.join(', ')],
        ],
      );
      return waiting.size === 0;
    },
    launcher,
  );
}
