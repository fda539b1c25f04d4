import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, extname, join, parse } from 'node:path';

/** `tool` is the compiler or interpreter that was found, and `folder` is where a build may write. */
export interface Build {
  readonly tool: string;
  readonly source: string;
  readonly folder: string;
}

export interface Language {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The first of these that is installed is used. */
  readonly tools: readonly string[];
  readonly compile?: (build: Build) => string[];
  readonly run: (build: Build) => string[];
}

const EXE = process.platform === 'win32' ? '.exe' : '';
const binary = ({ folder }: Build): string => join(folder, `solution${EXE}`);

const native = (flags: string[], libraries: string[] = []): Pick<Language, 'compile' | 'run'> => ({
  compile: (build) => [build.tool, ...flags, '-o', binary(build), build.source, ...libraries],
  run: (build) => [binary(build)],
});

/** Judges take `public class Main` from a file of any name, but javac does not, so it gets a renamed copy. */
function javaSource({ source, folder }: Build): string {
  const text = readFileSync(source);
  const [, name] = /^public\s+(?:final\s+)?class\s+(\w+)/m.exec(text.toString()) ?? [];
  if (!name || name === parse(source).name) return source;
  const copy = join(folder, `${name}.java`);
  writeFileSync(copy, text);
  return copy;
}

/** A class file holds the name and signature of each method as plain text. */
function javaMainClass({ source, folder }: Build): string {
  const classes = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => {
    const text = extname(path) === '.class' ? readFileSync(join(folder, path), 'latin1') : '';
    return text.includes('\x04main') && text.includes('([Ljava/lang/String;)V');
  });
  const { name } = parse(source);
  const main = classes.find((path) => basename(path) === `${name}.class`) ?? classes[0] ?? name;
  return main.replace(/\.class$/, '').replace(/[/\\]/g, '.');
}

/** Contest judges define ONLINE_JUDGE, and many solutions open a local test file unless it is defined. */
export const LANGUAGES: readonly Language[] = [
  {
    name: 'C',
    extensions: ['.c'],
    tools: ['gcc', 'clang', 'cc'],
    ...native(['-O2', '-DONLINE_JUDGE'], ['-lm']),
  },
  {
    name: 'C++',
    extensions: ['.cpp', '.cc', '.cxx', '.c++', '.C'],
    tools: ['g++', 'clang++', 'c++'],
    // Older compilers know C++20 only by this name.
    ...native(['-O2', '-std=gnu++2a', '-DONLINE_JUDGE']),
  },
  {
    name: 'Java',
    extensions: ['.java'],
    tools: ['javac'],
    compile: (build) => {
      const flags = ['-encoding', 'UTF-8', '-sourcepath', dirname(build.source), '-d', build.folder];
      return [build.tool, ...flags, javaSource(build)];
    },
    run: (build) => ['java', '-DONLINE_JUDGE=true', '-cp', build.folder, javaMainClass(build)],
  },
  {
    name: 'Python',
    extensions: ['.py'],
    tools: ['python3', 'python', 'pypy3'],
    run: ({ tool, source }) => [tool, source],
  },
  {
    name: 'JavaScript',
    extensions: ['.js', '.mjs', '.cjs'],
    tools: ['node', process.execPath],
    run: ({ tool, source }) => [tool, source],
  },
  {
    name: 'Rust',
    extensions: ['.rs'],
    tools: ['rustc'],
    ...native(['-O', '--edition=2021', '--crate-name=solution', '--cfg=ONLINE_JUDGE']),
  },
];

export function languageOf(path: string): Language | undefined {
  return LANGUAGES.find(({ extensions }) => extensions.includes(extname(path)));
}

export function isInstalled(tool: string): boolean {
  if (tool !== basename(tool)) return existsSync(tool);
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, tool + EXE)));
}
