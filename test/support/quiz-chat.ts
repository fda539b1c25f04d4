import { SECOND } from '../../src/base/clock.js';
import { startChat } from './harness.js';
import type { Actor, Shown } from './loopback.js';
import { until } from './loopback.js';
import { questionOn } from './player.js';

/** A chat with the moves of a quiz. Each gives only the bot's private reply, since the post changes on its own. */
export async function startQuizChat(...args: Parameters<typeof startChat>) {
  const chat = await startChat(...args);
  const { server } = chat;
  const privately = ({ messages }: { messages: Shown[] }) =>
    messages.flatMap(({ onlyFor, text }) => (onlyFor ? [text] : [])).join('\n');
  const shows = (post: Shown, pattern: RegExp) =>
    until(
      () => pattern.test(server.messages.get(post.id).text) && server.messages.get(post.id),
      `${pattern}`,
    );
  return {
    ...chat,
    privately,
    shows,
    async start(options = {}, actor: Actor = { user: 'host' }) {
      const { revision } = server;
      const known = new Set(server.messages.keys());
      await chat.command('quiz', options, actor);
      const post = server
        .shown(revision)
        .find(({ id, text }) => !known.has(id) && /One answer each/.test(text));
      return post ? structuredClone(post) : questionOn(server, revision);
    },
    async tap(post: Shown, label: string, user: string, actor: Actor = {}) {
      return privately(await chat.press({ messages: [post] }, label, { user, ...actor }));
    },
    /** Presses a button of the Host panel. */
    async control(post: Shown, label: string, user = 'host') {
      return chat.press(await chat.press({ messages: [post] }, 'Host', { user }), label, { user });
    },
    async cancel(post: Shown, user = 'host') {
      return chat.press(await this.control(post, 'Cancel', user), 'Yes, cancel', { user });
    },
    async answer(post: Shown, user: string, typed: string) {
      const opened = await chat.press({ messages: [post] }, 'Answer', { user });
      const asked = opened.labels.includes('Type instead')
        ? await chat.press(opened, 'Type instead', { user })
        : opened;
      return privately(asked.form ? await chat.submit(asked, { answer: typed }) : asked);
    },
    runOut(post: Shown, seconds = 600) {
      chat.skip((seconds + 2) * SECOND);
      return shows(post, /revealed/);
    },
    hasPicture: (post: Shown, alt = /./) => until(() => server.pictureOf(post, alt)?.alt, 'the picture'),
  };
}
