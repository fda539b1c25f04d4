import { once } from 'node:events';
import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { Readable, type Writable } from 'node:stream';
import { detectEncoding } from '../../src/puzzle/input/decode.js';

export type Keyboard = Readable & { readonly isTTY?: boolean };

/** A redirected file may be in any encoding that the input reader takes. */
async function* decoded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(detectEncoding(chunk));
    yield decoder.decode(chunk, { stream: true });
  }
}

/** Reads lines and writes text, and shows a prompt if a person is typing. */
export class Prompt {
  private lines?: Interface;
  private isShowing = false;

  constructor(
    private readonly input: Keyboard,
    private readonly output: Writable,
  ) {}

  get isTyped(): boolean {
    return this.input.isTTY === true;
  }

  /** Resolves when the input ends or is closed. `onInterrupt` is called for Ctrl-C on an empty line. */
  async listen(onLine: (line: string) => void, onInterrupt: () => void, stop?: AbortSignal): Promise<void> {
    const { input, output } = this;
    const lines = createInterface({
      ...(input.isTTY ? { input, output } : { input: Readable.from(decoded(input)) }),
      crlfDelay: Infinity,
      signal: stop,
    });
    this.lines = lines;
    lines.on('line', (line) => {
      this.isShowing = false;
      onLine(line);
    });
    lines.on('SIGINT', () => {
      if (lines.line === '') return onInterrupt();
      for (const name of ['e', 'u']) lines.write('', { ctrl: true, name });
    });
    this.show();
    await once(lines, 'close');
    if (this.isShowing) output.write('\n');
    this.lines = undefined;
    this.isShowing = false;
  }

  show(text = 'markers> '): void {
    if (!this.lines || !this.isTyped) return;
    this.isShowing = true;
    this.lines.setPrompt(text);
    this.lines.prompt(true);
  }

  /** A reveal can come while someone types, so it goes above their line. */
  write(text: string): void {
    if (this.isShowing) {
      clearLine(this.output, 0);
      cursorTo(this.output, 0);
    }
    this.output.write(text);
    if (this.isShowing) this.lines?.prompt(true);
  }

  close(): void {
    this.lines?.close();
  }
}
