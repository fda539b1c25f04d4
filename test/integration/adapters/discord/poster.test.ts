import { describe, expect, it } from 'vitest';
import { createApi } from '../../../../adapters/discord/api.js';
import { DiscordPoster } from '../../../../adapters/discord/poster.js';
import { HOUR, MINUTE, SECOND } from '../../../../src/base/clock.js';
import { DestinationLost } from '../../../../src/base/destination.js';
import { line, textDrawing } from '../../../../src/chat/reply.js';
import { startChat } from '../../../support/harness.js';
import { startQuizChat } from '../../../support/quiz-chat.js';
import { FIRST } from '../../../support/systems.js';

const PICTURE = { name: 'tunnels.png', png: Buffer.from('a picture'), alt: 'Tunnels' };
const question = (words: string) => ({
  paragraphs: [line(words), textDrawing('A--B', 'draw')],
  buttons: [[{ label: 'Answer', action: 'ask' }]],
  scene: {},
});

async function startPoster() {
  const { server, settings } = await startChat('discord');
  const poster = new DiscordPoster(createApi(settings.discord).bot);
  return { server, poster, here: { channel: server.channelId() }, last: () => server.shown().at(-1) };
}

describe('a post on Discord', () => {
  it('is made once for each key, however long the key is', async () => {
    const { server, poster, here } = await startPoster();
    for (const key of ['a', 'a', 'b']) await poster.post(here, question(key), `${'long'.repeat(10)}:${key}`);
    expect(server.shown().map(({ text }) => text[0])).toEqual(['a', 'b']);
  });

  it('has its drawing behind a button only while it has its picture, through later edits too', async () => {
    const { server, poster, here, last } = await startPoster();
    const look = () => ({
      hasDrawing: last().text.includes('A--B'),
      hasButton: last().buttons.some(({ label, action }) => label === 'Text drawing' && action === 'draw'),
      hasPicture: 'tunnels.png' in last().files,
    });
    for (const [key, picture, hindrances] of [
      ['shown', PICTURE, []],
      ['skipped', undefined, []],
      ['refused', PICTURE, ['Attach Files']],
    ]) {
      server.hindrances.set(here.channel, hindrances);
      const expected = {
        hasDrawing: key !== 'shown',
        hasButton: key === 'shown',
        hasPicture: key === 'shown',
      };
      let handle = await poster.post(here, { ...question('Posted'), picture }, key);
      expect(look(), key).toEqual(expected);
      handle = await poster.reword(here, handle, question('Counted'));
      expect(look(), key).toEqual(expected);
      expect(last().text, key).toContain('Counted');
      handle = await poster.replace(here, handle, question('Revealed'));
      await poster.reword(here, handle, question('Reworded'));
      expect(look(), key).toEqual({ hasDrawing: true, hasButton: false, hasPicture: false });
    }
  });

  it('notifies exactly the users that it pings, once each', async () => {
    const { server, poster, here } = await startPoster();
    server.hindrances.set(here.channel, ['Attach Files']);
    for (const count of [3, 50]) {
      const names = Array.from({ length: count }, (_, index) => `p${index}`);
      const pings = [...names, 'p0'].map((name) => line({ ping: server.userId(name), name }));
      const reply = { paragraphs: [line(`<@${server.userId('eve').slice(8)}>`), ...pings], picture: PICTURE };
      const { revision } = server;
      await poster.reword(here, await poster.post(here, reply, `key ${count}`), reply);
      expect(
        server
          .shown(revision)
          .flatMap(({ pings }) => pings)
          .sort(),
      ).toEqual(names.sort());
    }
  });

  it('is not tried again after a lasting refusal, and the fix is named', async () => {
    const { server, poster, here } = await startPoster();
    const fixes = {
      200000: /AutoMod/,
      50008: /text channel/,
      40004: /turned off sending/,
      50278: /share a server/,
    };
    for (const [code, fix] of Object.entries(fixes)) {
      server.lastingRefusals.set(here.channel, Number(code));
      const error = await poster.post(here, question('Hello'), code).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(DestinationLost);
      expect(error.details.fix).toMatch(fix);
    }
  });
});

describe('a round on Discord', () => {
  it('is counted less often after an hour, and not at all shortly before its reveal', async () => {
    const chat = await startQuizChat('discord');
    const post = await chat.start({ input: FIRST, seconds: (3 * HOUR) / SECOND });
    const id = post.buttons[0].action.split(':')[1];
    async function answerAndWait(user: string, wait: number) {
      await chat.answer(post, user, '8 1');
      chat.skip(wait);
      await chat.bot.game.scheduler.runStep(id);
      return chat.server.messages.get(post.id).text;
    }
    expect(await answerAndWait('ann', HOUR)).toContain('1 answer so far');
    expect(await answerAndWait('bob', MINUTE)).toContain('1 answer so far');
    expect(await answerAndWait('cy', 10 * MINUTE)).toContain('3 answers so far');
    expect(await answerAndWait('di', 104 * MINUTE)).toContain('3 answers so far');
    await chat.runOut(post, 300);
  });

  it('is revealed on time, in a new message, when its old post allows no more edits', async () => {
    const chat = await startQuizChat('discord');
    const [old, other] = [
      await chat.start({ input: FIRST, seconds: 7200 }),
      await chat.start({ seconds: 7200 }),
    ];
    chat.server.oldMessages.set(old.id, 0);
    await chat.answer(old, 'ann', '8 1');
    chat.skip(HOUR);
    await chat.bot.game.scheduler.runStep(old.buttons[0].action.split(':')[1]);
    await chat.runOut(other, 3600);
    await expect
      .poll(() => chat.server.shown().find(({ thread }) => thread === old.id), { timeout: 10_000 })
      .toMatchObject({ text: expect.stringContaining('revealed'), alt: expect.stringContaining('Markers') });
  });

  it('in a private thread says how to add the bot, and starts once that is done', async () => {
    const chat = await startChat('discord');
    chat.server.privateThreads.add(chat.server.channelId());
    expect((await chat.command('quiz')).text).toMatch(/cannot post.*private thread, mention me/s);
    await chat.mention('help');
    expect((await chat.command('quiz')).labels).toContain('Answer');
  });
});
