import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LAUNCHER, launch, run } from '../../support/built-bot.js';
import { deploy } from '../../support/deployment.js';
import { requireProgram } from '../../support/requirements.js';
import { scratchFolder } from '../../support/scratch.js';
import { shellIn } from '../../support/shell.js';
import { FIRST } from '../../support/systems.js';

const isRoot = process.getuid?.() === 0;

/** Runs the built program where file permissions count. Root has to give up its right to ignore them. */
function runWithPermissions(args: string[], cwd: string, env = {}) {
  if (isRoot) requireProgram('setpriv');
  const prefix = isRoot
    ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search', '--inh-caps=-all']
    : [];
  const [program, ...rest] = [...prefix, process.execPath, LAUNCHER, ...args];
  const { status, stdout, stderr } = spawnSync(program, rest, {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    encoding: 'utf8',
  });
  return { status, printed: stdout + stderr };
}

describe('the version of Node', () => {
  function solveOn(version: string) {
    const { cwd } = shellIn({
      'version.cjs': `Object.defineProperty(process.versions, 'node', { value: '${version}' })`,
    });
    return run(['solve'], { cwd, input: FIRST, environment: { NODE_OPTIONS: '--require ./version.cjs' } });
  }

  it.each(['18.20.8', '20.18.0', '21.7.3', '22.1.0'])('is named when it is %s', async (version) => {
    const { status, stderr } = await solveOn(version);
    expect(stderr).toContain(`needs Node 20.18.1+ or 22.2+, and this is Node ${version}.`);
    expect(status).toBe(2);
  });

  it.each(['20.18.1', '20.19.0', '22.2.0', '24.0.0'])('may be %s', async (version) => {
    expect((await solveOn(version)).stdout).toBe('8 1\n');
  });
});

describe('.env', () => {
  const EXAMPLE = readFileSync(new URL('../../../.env.example', import.meta.url), 'utf8');
  const SETTING = 'DATABASE_URL=données/bot.db\r\n';
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');

  function withEnvFile(bytes: Buffer) {
    const shell = shellIn();
    writeFileSync(join(shell.cwd, '.env'), bytes);
    return shell;
  }

  it.each([
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${SETTING}`)],
    ['UTF-16', utf16(`\ufeff${EXAMPLE}${SETTING}`)],
    ['big-endian UTF-16', utf16(`\ufeff${SETTING}`).swap16()],
  ])('is read as %s', async (_, bytes) => {
    expect((await withEnvFile(bytes).markers('backup a.db')).stderr).toContain('at données/bot.db.');
  });

  it('is read when PowerShell has added a line of UTF-16 to it', async () => {
    const { markers } = withEnvFile(Buffer.concat([Buffer.from(EXAMPLE), utf16('DATABASE_URL=b.db\r\n')]));
    expect((await markers('backup a.db')).stderr).toContain('at b.db.');
  });

  it('gives way to the environment', async () => {
    const { markers } = withEnvFile(Buffer.from(SETTING));
    expect((await markers('backup a.db', { DATABASE_URL: 'b.db' })).stderr).toContain('at b.db.');
  });

  it.each([
    [{}, /Copy \.env\.example to \.env/],
    [{ '.env.txt': 'DISCORD_TOKEN=a' }, /does not read \.env\.txt: rename it/],
    [{ '.env': EXAMPLE }, /In \S+\.env, set DISCORD_TOKEN/],
    [{ '.env/file': '' }, /\.env is a folder/],
  ])('is blamed for missing credentials, case %#', async (files, cause) => {
    expect((await shellIn(files).markers('serve')).stderr).toMatch(cause);
  });

  it('is named if it cannot be read', () => {
    const { cwd } = shellIn({ '.env': 'DISCORD_TOKEN=two words' });
    chmodSync(join(cwd, '.env'), 0);
    expect(runWithPermissions(['serve'], cwd).printed).toContain('.env cannot be read');
  });
});

describe('a database that cannot be written', () => {
  function install() {
    const cwd = realpathSync(scratchFolder());
    const folder = join(cwd, 'data');
    mkdirSync(folder);
    writeFileSync(join(folder, 'markers.db'), '');
    onTestFinished(() => chmodSync(folder, 0o755));
    return { cwd, folder, file: join(folder, 'markers.db') };
  }

  it.each([
    ['chat', 'folder', 0o555],
    ['chat', 'file', 0o444],
    ['doctor', 'folder', 0o555],
    ['doctor', 'file', 0o444],
    ['backup copy.db', 'file', 0],
  ])('makes "%s" name a read-only %s', (line, part, mode) => {
    const paths = install();
    chmodSync(paths[part], mode);
    const { status, printed } = runWithPermissions(line.split(' '), paths.cwd);
    expect(printed).toContain(`${paths[part]} is read-only for its owner`);
    expect(printed).toContain(`chmod u+rwX ${paths[part]},`);
    expect(status).toBe(2);
  });

  // Only root can give a file to another user.
  it.runIf(isRoot)('has its owner named, with a fix for every path at once', () => {
    const { cwd, folder, file } = install();
    for (const path of [folder, file]) chownSync(path, 4321, 4321);
    const { printed } = runWithPermissions(['chat'], cwd);
    expect(printed).toContain(`${folder} belongs to user 4321, and the bot runs as root.`);
    expect(printed).toContain(`chown 0 ${folder} ${file},`);
    expect(printed).toContain('In Docker');
  });

  it.runIf(isRoot)("gets a folder of its own, and not another user's parent folder", () => {
    const { cwd, folder } = install();
    chownSync(folder, 4321, 4321);
    const { printed } = runWithPermissions(['chat'], cwd, { DATABASE_URL: 'data/my bot/markers.db' });
    expect(printed).toContain(`install -d -o 0 "${folder}/my bot",`);
  });
});

it('serves health on the port that a host demands, by the command in the manual', async () => {
  const manual = readFileSync(new URL('../../../docs/operations.md', import.meta.url), 'utf8');
  const [, name] = /^(\w+)=\$PORT HEALTH_HOST=0\.0\.0\.0 npm start$/m.exec(manual);
  const { cwd, environment } = await deploy({ PORT: '0', [name]: '0' });
  const bot = launch(['start'], { cwd, environment });
  onTestFinished(async () => void (await bot.kill()));
  const [address] = await bot.prints(/(?<=metrics at )http:\/\/127\.0\.0\.1:\d+/);
  await bot.prints(/is ready.*is ready/s);
  expect((await fetch(`${address}/healthz`)).status).toBe(200);
});
