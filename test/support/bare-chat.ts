// The bot behind no SDK, for tests that send hundreds of messages and are not about any platform.
import type { Form, Reply } from '../../src/chat/reply.js';
import { pingsIn } from '../../src/chat/reply.js';
import { InlineWorkers } from './inline-workers.js';
import { workOut } from './player.js';
import { tablesOf } from './stores.js';
import { type Setup, startBot } from './test-bot.js';

export interface Sender {
  user?: string;
  channel?: string;
  isDirect?: boolean;
  isModerator?: boolean;
  isReplyToBot?: boolean;
  mentioned?: { user: string; name: string }[];
  files?: { name: string; content: string }[];
}

const spanText = (span) =>
  typeof span === 'string' ? span : (span.bold ?? span.code ?? span.label ?? span.name ?? '(time)');
const textOf = ({ paragraphs }: Reply) =>
  paragraphs.map((it) => (it.kind === 'block' ? it.text : it.spans.map(spanText).join(''))).join('\n');

/** Everyone is a moderator, apart from those whose sender says otherwise. */
export async function startBareChat(setup: Setup = {}) {
  const { bot, skip, catchUp } = await startBot({ workers: new InlineWorkers(), ...setup });
  let count = 0;
  const posts: Reply[] = [];
  const edits: Reply[] = [];
  const keep = async (reply: Reply) => String(posts.push(reply));
  bot.registerPoster('bot', {
    post: (_destination, reply) => keep(reply),
    reword: async (_destination, handle, reply) => edits.push(reply) && handle,
    replace: (_destination, _handle, reply) => keep(reply),
  });
  const originOf = ({ user = 'ann', isDirect = false, channel = 'general' }: Sender) => ({
    ...{ bot: 'bot', team: 'team', channel: isDirect ? `dm-${user}` : channel },
    ...{ user, userName: user, isDirect },
  });

  function summarise(all: Reply[], sender: Sender = {}, audience = 'public') {
    const buttons = all.flatMap((reply) => reply.buttons?.flat() ?? []);
    const text = all.map(textOf).join('\n');
    function press(label: string, presser: Sender = { user: sender.user, isDirect: sender.isDirect }) {
      const button = buttons.findLast((it) => it.label === label);
      if (!button) throw new Error(`No button "${label}" among ${buttons.map((it) => it.label)} in: ${text}`);
      return send({ kind: 'action', action: button.action }, presser);
    }
    return {
      ...{ audience, text, press },
      /** The new words of the posts that were edited meanwhile. */
      edited: edits.splice(0).map(textOf).join('\n'),
      /** Presses a button of the Host panel. */
      control: async (label: string) => (await press('Host')).press(label),
      labels: buttons.map(({ label }) => label),
      actionOf: (label: string) => buttons.find((it) => it.label === label)?.action,
      pings: all.flatMap(pingsIn),
      files: Object.fromEntries(
        all.flatMap(({ files = [] }) => files.map(({ name, content }) => [name, content])),
      ),
      /** Sends the form of this post's round. */
      answer(user: string, kind: 'right' | 'rightTime' | 'wrong') {
        const action = buttons.find(({ label }) => label === 'Answer').action.replace('ask', 'answer');
        const puzzle = textOf(all.find((reply) => /One answer each/.test(textOf(reply))));
        return send(
          { kind: 'action', action, fields: { answer: workOut({ text: puzzle })[kind] } },
          { user },
        );
      },
    };
  }

  async function send(intent, sender: Sender, openForm?) {
    const [replies, earlier] = [[] as Reply[], posts.length];
    let audience = '';
    const files = (sender.files ?? []).map(({ name, content }) => ({
      name,
      read: async () => Buffer.from(content),
    }));
    const isModerator = async () => sender.isModerator ?? true;
    await bot.handle(
      { ...sender, id: String(++count), origin: originOf(sender), intent, files, isModerator },
      {
        acknowledge: async (given) => {
          audience = given;
        },
        openForm,
        showProgress: async () => {},
        send: async (reply) => void replies.push(reply),
      },
    );
    return summarise([...replies, ...posts.slice(earlier)], sender, audience);
  }

  return {
    bot,
    skip,
    /** Presses a button that opens a form. */
    async openForm(action: string, sender: Sender = {}) {
      let form: Form;
      await send({ kind: 'action', action }, sender, async (opened) => {
        form = opened;
      });
      const submit = (fields) => send({ kind: 'action', action: form.action, fields }, sender);
      return { value: form.fields[0].value, submit };
    },
    say: (text: string, sender: Sender = {}) => send({ kind: 'text', text }, sender),
    /** Moves the clock, and gives what the bot then posts. */
    async wait(milliseconds: number) {
      const earlier = posts.length;
      skip(milliseconds);
      await catchUp();
      await catchUp();
      return summarise(posts.slice(earlier));
    },
    /** All that a guess must leave as it is. */
    async lastingState() {
      const db = tablesOf(bot.store);
      const rows = (table: string, ...columns: string[]) => db.selectFrom(table).select(columns).execute();
      return {
        rounds: await rows('rounds', 'id', 'state'),
        entries: await rows('entries', 'round_id', 'player', 'grade', 'took_hint'),
        dailies: await rows('dailies', 'channel', 'plan', 'next_at', 'is_off'),
        duels: await rows('duels', 'id', 'state', 'score'),
        reminders: await rows('reminders', 'player'),
        seasons: await rows('seasons', 'number'),
      };
    },
  };
}
