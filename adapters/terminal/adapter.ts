import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Readable, type Writable } from 'node:stream';
import type { Form } from '../../commands/chat/reply.js';
import type { Conversation, Intent, Origin } from '../../commands/chat/request.js';
import { detectEncoding } from '../../src/input/decode.js';
import { newId } from '../../src/store/ids.js';
import type { Host } from '../adapter.js';
import { boardOn } from './board.js';
import { BUTTON_NUMBER, commandStarting, EntryGatherer, QUIT } from './entries.js';
import { takePaths } from './paths.js';
import { Screen } from './screen.js';

export interface TerminalSettings {
  readonly input: Readable & { readonly isTTY?: boolean };
  readonly output: Writable;
  readonly filesFolder: string;
}

const ORIGIN: Origin = {
  bot: 'terminal',
  team: 'terminal',
  channel: 'terminal',
  user: 'terminal',
  userName: 'You',
  isDirect: true,
};

/** A redirected file may be in any encoding that the input reader takes. */
async function* decoded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(detectEncoding(chunk));
    yield decoder.decode(chunk, { stream: true });
  }
}

/** The bot with no account: the same commands, buttons and forms, from a keyboard or a pipe. */
export class Terminal {
  readonly screen: Screen;
  private form?: Form;

  constructor(
    private readonly settings: TerminalSettings,
    private readonly host: Host,
  ) {
    this.screen = new Screen(settings.output, settings.filesFolder);
    host.attach(ORIGIN.bot, boardOn(this.screen));
  }

  /** Answers entries one at a time until the input ends, the user quits, or `stop` is signalled. */
  async run(stop?: AbortSignal): Promise<void> {
    const { input, output } = this.settings;
    const lines = createInterface({
      ...(input.isTTY ? { input, output } : { input: Readable.from(decoded(input)) }),
      crlfDelay: Infinity,
      signal: stop,
    });
    const closed = once(lines, 'close');
    let isOpen = true;
    let hasQuit = false;
    let answering = Promise.resolve();
    function prompt(text: string): void {
      if (!isOpen || !input.isTTY) return;
      lines.setPrompt(text);
      lines.prompt(true);
    }
    const gatherer = new EntryGatherer(
      (entry) => {
        hasQuit ||= QUIT.test(entry.trim());
        if (hasQuit) return lines.close();
        answering = answering.then(() => this.enter(entry)).then(() => prompt('markers> '));
      },
      () => prompt('... '),
      (line) => this.screen.findButton(line.trim()) !== undefined || (!!this.form && !this.form.takesFiles),
    );
    lines.on('line', (line) => gatherer.add(line));
    prompt('markers> ');
    await closed;
    isOpen = false;
    gatherer.flush();
    await answering;
  }

  async enter(entry: string): Promise<void> {
    const { text, files } = takePaths(entry);
    const intent = this.intentOf(text);
    if (!intent) return this.screen.print(`There is no button ${text.trim()}.`);
    await this.host.handle(
      { id: newId(), origin: ORIGIN, intent, files, isModerator: async () => true },
      this.conversation(),
    );
    this.screen.print('');
  }

  private intentOf(text: string): Intent | undefined {
    const { form } = this;
    this.form = undefined;
    const button = this.screen.findButton(text.trim());
    if (button) return { kind: 'action', action: button.action };
    if (BUTTON_NUMBER.test(text.trim())) return undefined;
    const field = form?.fields[0];
    if (form && field && !commandStarting(text))
      return { kind: 'action', action: form.action, fields: { [field.name]: text } };
    return { kind: 'text', text };
  }

  private conversation(): Conversation {
    const { screen } = this;
    return {
      acknowledge: async () => {},
      showProgress: async (text) => screen.print(text),
      openForm: async (form) => {
        this.form = form;
        screen.printForm(form);
      },
      send: async (reply) => {
        screen.printReply(reply);
        return { illustrate: async (picture) => screen.printPicture(picture) };
      },
    };
  }
}
