import type { Writable } from 'node:stream';
import { newId } from '../../src/base/ids.js';
import type { Form, Reply } from '../../src/chat/reply.js';
import type { Conversation, Intent, Origin } from '../../src/chat/request.js';
import type { BotApi } from '../shared/adapter.js';
import { BUTTON_NUMBER, commandStarting, EntryReader, messagesIn, QUIT } from './entries.js';
import { takePaths } from './paths.js';
import { type Keyboard, Prompt } from './prompt.js';
import { Screen } from './screen.js';

interface TerminalSettings {
  readonly input: Keyboard;
  readonly output: Writable & { readonly isTTY?: boolean };
  readonly filesFolder: string;
}

export const TERMINAL_BOT = 'terminal';

const ORIGIN: Origin = {
  bot: TERMINAL_BOT,
  team: 'terminal',
  channel: 'terminal',
  user: 'terminal',
  userName: 'You',
  isDirect: true,
};

/** The bot with no account: the same commands, buttons and forms, from a keyboard or a pipe. */
export class Terminal {
  readonly screen: Screen;
  private readonly prompt: Prompt;
  private form?: Form;
  private readonly conversation: Conversation = {
    acknowledge: async () => {},
    showProgress: async (text) => this.screen.print(text),
    openForm: async (form) => {
      this.form = form;
      this.screen.printForm(form);
    },
    send: async (reply) => (reply.isReceipt ? undefined : this.screen.printReply(reply)),
  };

  constructor(
    { input, output, filesFolder }: TerminalSettings,
    private readonly botApi: BotApi,
  ) {
    this.prompt = new Prompt(input, output);
    this.screen = new Screen((text) => this.prompt.write(text), filesFolder, output);
    const print = async (reply: Reply, handle: string): Promise<string> => {
      this.screen.printPost(reply);
      return handle;
    };
    // A terminal cannot edit what it has printed, so it prints a replacement and skips a small change.
    botApi.registerPoster(TERMINAL_BOT, {
      post: (_destination, reply, key) => print(reply, key),
      reword: async (_destination, handle) => handle,
      replace: (_destination, handle, reply) => print(reply, handle),
    });
  }

  /** Answers entries one at a time until the input ends, the user quits, or `stop` is signalled. */
  async run(stop?: AbortSignal): Promise<void> {
    const { prompt, screen } = this;
    let hasQuit = false;
    const reader = new EntryReader({
      submit: async (entry) => {
        for (const message of this.form ? [entry] : messagesIn(entry)) {
          hasQuit ||= QUIT.test(message.trim());
          if (hasQuit) prompt.close();
          else await this.enter(message);
        }
      },
      isResponse: (line) =>
        screen.findButton(line.trim()) !== undefined || (!!this.form && !this.form.takesFiles),
      askForMore: (unfinished) => {
        const [count] = /^\d+$/.exec(unfinished?.trim() ?? '') ?? [];
        if (count && prompt.isTyped)
          screen.print(
            `Reading a puzzle of ${count} places; an empty line sends it. For a button, type #${count}.`,
          );
        prompt.show(unfinished === undefined ? undefined : '... ');
      },
    });
    const interrupt = (): void => {
      const hadWork = reader.drop() || this.form !== undefined;
      this.form = undefined;
      if (hadWork) prompt.show();
      else prompt.close();
    };
    await prompt.listen((line) => reader.add(line), interrupt, stop);
    await reader.finish();
  }

  async enter(typed: string): Promise<void> {
    const { text, files } = takePaths(typed);
    const reminder = this.screen.reminderToPick(text);
    if (reminder) return this.screen.print(`${reminder}\n`);
    const intent = this.intentOf(text);
    if (!intent) return this.screen.print(`There is no button ${text.trim()}.`);
    const request = { id: newId(), origin: ORIGIN, intent, files, isModerator: async () => true };
    await this.botApi.handle(request, this.conversation);
    this.screen.print('');
  }

  private intentOf(text: string): Intent | undefined {
    const { form, screen } = this;
    this.form = undefined;
    const button = screen.findButton(text.trim());
    if (button) return { kind: 'action', action: button.action };
    if (BUTTON_NUMBER.test(text.trim())) return undefined;
    const field = form?.fields[0];
    if (!form || !field || commandStarting(text)) return { kind: 'text', text };
    return { kind: 'action', action: form.action, fields: { [field.name]: text } };
  }
}
