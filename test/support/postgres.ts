import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const PASSWORD = 'loopback-password';
/** Debian and Ubuntu keep the server's programs off the PATH, in a folder for each version. */
const DEBIAN_VERSIONS = '/usr/lib/postgresql';

/** For a server whose data need not outlive a crash, and whose tables are too short-lived to need upkeep. */
const THROWAWAY = ['--fsync=off', '--full_page_writes=off', '--autovacuum=off'];

/** The folder that holds the server's programs, if it is installed. */
export function findPostgres() {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  return [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.sort((a, b) => Number(b) - Number(a)).map((version) => join(DEBIAN_VERSIONS, version, 'bin')),
  ].find((candidate) => ['initdb', 'postgres'].every((name) => existsSync(join(candidate, name))));
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  return { uid, gid };
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as { port: number };
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

function untilReady(server: ChildProcess) {
  return new Promise<void>((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (chunk) => {
      log = `${log}${chunk}`.slice(-4000);
      if (log.includes('ready to accept connections')) resolve();
    });
    server.once('error', reject).once('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}

/** Runs a statement on the server that holds this database. */
async function administer(url: string, statement: string) {
  const client = new pg.Client(new URL('postgres', url).href);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** One that is dropped young never reaches the disk, from where it would take much longer to delete. */
export const dropDatabase = (url: string) => administer(url, `drop database ${basename(url)} with (force)`);

/** A real PostgreSQL on loopback, in a temporary folder. One that is not durable never waits for the disk. */
export async function startPostgres({ isDurable = true } = {}) {
  const programs = findPostgres();
  if (!programs) throw new Error('PostgreSQL is not installed. To install it: apt install postgresql');
  const user = unprivilegedUser();
  const cwd = mkdtempSync(join(tmpdir(), 'markers-postgres-'));
  writeFileSync(join(cwd, 'password'), PASSWORD);
  if (user) for (const path of [cwd, join(cwd, 'password')]) chownSync(path, user.uid, user.gid);
  await promisify(execFile)(
    join(programs, 'initdb'),
    [
      'data',
      '--username=postgres',
      // A check by SCRAM is slow on purpose, and the tests make hundreds of connections.
      '--auth=md5',
      '--pwfile=password',
      '--encoding=UTF8',
      '--locale=C',
      '--no-sync',
    ],
    { cwd, ...user },
  );

  const port = await freePort();
  const urlOf = (name: string) => `postgres://postgres:${PASSWORD}@127.0.0.1:${port}/${name}`;
  const settings = [
    `--port=${port}`,
    '--listen_addresses=127.0.0.1',
    '--unix_socket_directories=',
    '--max_connections=500',
    ...(isDurable ? [] : THROWAWAY),
  ];
  let server: ChildProcess;
  async function start() {
    server = spawn(join(programs, 'postgres'), ['-D', 'data', ...settings], {
      cwd,
      ...user,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    await untilReady(server);
  }
  async function end(signal: NodeJS.Signals) {
    if (server.kill(signal)) await once(server, 'exit');
  }
  await start();

  let databases = 0;
  return {
    start,
    // On SIGINT the server drops its clients, where on SIGTERM it would wait for them.
    stop: () => end('SIGINT'),
    /** `template` is the URL of a database to copy. */
    async newDatabase(template = urlOf('template1')) {
      const name = `markers_${databases++}`;
      await administer(template, `create database ${name} template ${basename(template)}`);
      return urlOf(name);
    },
    async remove() {
      // On SIGQUIT it does not write out the data that is about to be deleted.
      await end('SIGQUIT');
      rmSync(cwd, { recursive: true, force: true });
    },
  };
}
