import { describe, expect, it } from 'vitest';
import { formatInput } from '../../../../src/puzzle/format.js';
import { SAMPLE } from '../../../../src/puzzle/sample.js';
import { startChat } from '../../../support/harness.js';
import { layeredSystem } from '../../../support/system-shapes.js';
import { FIRST } from '../../../support/systems.js';

const upload = (content: string) => ({ files: [{ name: 'markers.in', content }] });

async function hindered(...hindrances: string[]) {
  const chat = await startChat('discord');
  chat.server.hindrances.set(chat.server.channelId(), hindrances);
  return chat;
}

describe('a reply on Discord', () => {
  it.each([
    ['Attach Files', /permission Attach Files/],
    ['uploads limited', /limited uploads in this server/],
  ])('arrives without its uploads under "%s", and says what is left out and why', async (hindrance, why) => {
    const chat = await hindered(hindrance);
    const tall = formatInput([layeredSystem({ width: 1, depth: 300, forks: 1, slowShare: 0.1 }, 1)]);
    for (const ask of [
      (actor, input = '') => chat.command('solve', input ? { input } : {}, actor),
      (actor, input = '') => chat.mention(input, actor),
    ]) {
      const seen = [await ask({}, FIRST), await ask(upload(SAMPLE)), await ask(upload(tall))];
      for (const { text, files, messages } of seen) {
        expect(text).toMatch(why);
        expect(files).toEqual({});
        expect(messages).toHaveLength(1);
        expect(messages[0].onlyFor).toBeUndefined();
      }
      expect(seen[0].text).toMatch(/8 1.*The picture is left out/s);
      expect(seen[1].text).toMatch(/markers\.out:\n```\n8 1\n10 3\n12 2\n```.*Left out: the picture\./s);
      expect(seen[2].text).toMatch(/fastest time.*Left out: drawing\.txt/s);
    }
  });

  it('is a plain post where it may not be a reply, and steps down further from there', async () => {
    const chat = await hindered('Read Message History', 'Attach Files');
    chat.server.closedChannels.add(chat.server.channelId({ isDirect: true }));
    expect((await chat.mention('', upload(SAMPLE))).messages).toMatchObject([
      {
        channel: chat.server.channelId(),
        thread: undefined,
        text: expect.stringMatching(/12 2.*Read Message History.*Attach Files/s),
      },
    ]);
    expect((await chat.mention(`private ${FIRST}`)).text).toMatch(/^I cannot send you a direct message/);
  });

  it('goes by direct message from a locked thread, or one that it may not write in', async () => {
    const chat = await hindered('locked');
    expect(await chat.mention(FIRST)).toMatchObject({
      isPrivate: true,
      text: expect.stringMatching(/8 1.*thread is locked/s),
    });
    chat.server.closedChannels.add(chat.server.channelId());
    expect((await chat.mention(FIRST)).text).toContain('Send Messages in Threads');
  });
});

describe('a message on Discord', () => {
  it.each([{ isDirect: true }, { channel: 'an uncached thread' }])(
    'is answered without channel_type, from %j',
    async (actor) => {
      const chat = await startChat('discord');
      const text = `<@900000000000000001> ${FIRST}`;
      expect(
        (await chat.act(() => chat.server.say(text, actor, { channel_type: undefined }))).text,
      ).toContain('8 1');
    },
  );

  it('is a request as a reply to the bot if it holds a puzzle, and not if it is a remark with a picture', async () => {
    const chat = await startChat('discord');
    const [{ id }] = (await chat.mention('2 A 1 B five B 0')).messages;
    const seen = await chat.act(async () => {
      await chat.server.reply(id, 'nice', { files: [{ name: 'IMG_1', type: 'image/jpeg' }] });
      await chat.server.reply(id, 'thanks, that makes 2 of us');
      await chat.server.reply(id, 'oops 2 A 1 B 5 B 0');
    });
    expect(seen.messages).toMatchObject([{ text: expect.stringContaining('5 0') }]);
  });

  it("gets one line if it mentions the bot's role and comes blank", async () => {
    const chat = await startChat('discord');
    expect((await chat.act(() => chat.server.mentionRole())).text).toMatch(
      /^That mentions my role[^\n]*Mention me instead[^\n]*$/,
    );
  });
});
