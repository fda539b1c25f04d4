import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { basename, extname, parse } from 'node:path';
import { promisify } from 'node:util';
import { Refusal } from '../../../src/base/refusal.js';
import { printable, printablePath } from '../../../src/base/words.js';
import { withFileErrors } from '../shell.js';
import { isInstalled, LANGUAGES, languageOf } from './languages.js';
import { quoteLines } from './report.js';
import { isPath } from './scratch-folder.js';

const MAX_COMPILER_LINES = 20;
const OWN_COMMAND = 'give your own command, as in markers stress -- ruby markers.rb.';

function printCommand(verb: string, command: readonly string[]): void {
  const words = command.map((word) => (/^[\w./\\:=+-]+$/.test(word) ? word : JSON.stringify(word)));
  process.stderr.write(`${verb}: ${printable(words.join(' '), 1000)}\n`);
}

function asExecutable(path: string): string[] {
  try {
    accessSync(path, constants.X_OK);
  } catch {
    const known = LANGUAGES.map(({ extensions }) => extensions[0]).join(', ');
    throw new Refusal({
      problem: `${printablePath(path)} is not executable, and its extension is none of ${known}.`,
      fix: `Rename it, or ${OWN_COMMAND}`,
    });
  }
  // A bare name would be looked for on the PATH.
  return [path === basename(path) ? `./${path}` : path];
}

async function compile(command: readonly string[], source: string): Promise<void> {
  printCommand('Building', command);
  const [tool = '', ...args] = command;
  try {
    await promisify(execFile)(tool, args, { maxBuffer: 64 * 1024 * 1024 });
  } catch (error) {
    const { stdout, stderr, message } = error as Error & { stdout?: string; stderr?: string };
    const lines = (stderr || stdout || message).trimEnd().split(/\r?\n/);
    // Warnings can come first, and later errors often only follow from the first one.
    const start = Math.max(0, lines.findIndex((line) => /\berror\b/.test(line)) - 1);
    const shown = lines.slice(start, start + MAX_COMPILER_LINES);
    if (start + MAX_COMPILER_LINES < lines.length) shown.push('...');
    throw new Refusal({ problem: `${printablePath(source)} does not compile:\n${quoteLines(shown)}` });
  }
}

async function commandFor(source: string, folder: string): Promise<string[]> {
  const language = languageOf(source);
  if (!language) return asExecutable(source);
  const tool = language.tools.find(isInstalled);
  if (!tool) {
    throw new Refusal({
      problem: `${language.name} needs ${language.tools.join(' or ')}, and the PATH has no such program.`,
      fix: `Install it, or ${OWN_COMMAND}`,
    });
  }
  if (language.compile) await compile(language.compile({ tool, source, folder }), source);
  return language.run({ tool, source, folder });
}

/** Builds a solution in `folder` if its language needs that, and returns the command that runs it. */
export async function build(source: string, folder: string): Promise<string[]> {
  withFileErrors('read', source, () => {
    accessSync(source, constants.R_OK);
    if (statSync(source).isDirectory()) throw Object.assign(new Error('A folder'), { code: 'EISDIR' });
  });
  const command = await commandFor(source, folder);
  printCommand('Running', command);
  return command;
}

/** A warning for a binary or a Java class that is older than the source of the same name beside it. */
export function staleBinaryNotes([name = '', ...args]: readonly string[]): string[] {
  const isJava = parse(name).name === 'java';
  if (!isJava && (!isPath(name) || languageOf(name))) return [];
  const binaries = isJava ? args.map((word) => `${word}.class`) : [name];
  const extensions = LANGUAGES.filter((language) => language.compile).flatMap((each) => each.extensions);
  return binaries.filter(existsSync).flatMap((binary) => {
    const stem = binary.slice(0, binary.length - extname(binary).length);
    const source = extensions
      .map((extension) => stem + extension)
      .find((path) => existsSync(path) && statSync(path).mtimeMs > statSync(binary).mtimeMs);
    if (!source) return [];
    const [older, newer] = [binary, source].map(printablePath);
    return `${older} is older than ${newer}. Build it again, or run markers stress ${newer}.`;
  });
}
