// Replays the Dockerfile's last two stages in a folder, with no container engine and no download.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/app.ts';
import { freePort } from '../support/databases/postgres.ts';
import { visitor } from '../support/server.ts';
import { mongoStandIn } from '../support/stores.ts';

const CHECKOUT = join(import.meta.dirname, '../..');
const NOBODY = 65_534;
/** Stands in for the image's `node` user. */
const USER =
  process.getuid() === 0
    ? { uid: NOBODY, gid: NOBODY }
    : { uid: process.getuid(), gid: process.getgid() };
const read = (name) => readFileSync(join(CHECKOUT, name), 'utf8');

function instructionsOf(name) {
  const stages = read('Dockerfile')
    .replaceAll('\\\n', '')
    .split(/^FROM .* AS /m);
  const lines = stages
    .find((stage) => stage.startsWith(`${name}\n`))
    .split('\n')
    .slice(1);
  return lines.filter((line) => /^\w/.test(line)).map((line) => /^(\w+) (.*)/.exec(line).slice(1));
}

/** Builds from the files that the build stage copies, and no others. */
function buildStage() {
  const folder = scratchFolder();
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'));
  for (const [name, text] of [...instructionsOf('manifests'), ...instructionsOf('build')]) {
    if (text.startsWith('--from=dependencies')) {
      // The linked packages stand for what it copies, so they must have it.
      const [, source, target] = text.split(' ');
      expect(realpathSync(join(folder, target))).toBe(
        realpathSync(source.replace('/app', CHECKOUT)),
      );
    } else if (name === 'COPY') {
      const sources = text.split(' ').slice(0, -1);
      for (const source of sources)
        expect(read('.dockerignore').split('\n')).toContain(`!${source}`);
      execFileSync('sh', ['-c', `cp -R ${sources.join(' ')} "$0"`, folder], { cwd: CHECKOUT });
    } else if (!text.startsWith('npm ci')) {
      execFileSync('sh', ['-c', text], { cwd: folder });
    }
  }
  return folder;
}

/** What `npm ci --omit=dev` would install, taken from what is installed. */
function copyProductionPackages(target) {
  for (const [path, { dev }] of Object.entries(JSON.parse(read('package-lock.json')).packages)) {
    if (path === '' || dev || !existsSync(join(CHECKOUT, path))) continue;
    const source = realpathSync(join(CHECKOUT, path));
    const filter = (file) => file !== join(source, 'node_modules');
    cpSync(source, join(target, '..', path), { recursive: true, filter });
  }
}

function copy(words, inRoot) {
  const target = inRoot(words.pop());
  if (words[0] === '--from=dependencies') return copyProductionPackages(target);
  if (words[0] === '--from=build')
    return cpSync(words[1].replace('/app', buildStage()), target, { recursive: true });
  for (const name of words) {
    expect(read('.dockerignore').split('\n')).toContain(`!${name}`);
    cpSync(join(CHECKOUT, name), join(target, basename(name)));
  }
}

/** Every absolute path of the image is moved below a scratch folder. */
function buildImage() {
  const root = scratchFolder();
  chmodSync(root, 0o755);
  const inRoot = (text) => text.replace(/(?<=^|[ =])\/(?=app|backups|data|usr)/g, `${root}/`);
  const bin = inRoot('/usr/local/bin');
  mkdirSync(bin, { recursive: true });
  // A copy, since the user may be unable to enter the folder that Node is installed in.
  cpSync(process.execPath, join(bin, 'node'));
  const image = { root, env: { PATH: `${bin}:/usr/bin:/bin` } };
  const steps = {
    ENV: (text) =>
      Object.assign(
        image.env,
        Object.fromEntries(
          inRoot(text)
            .split(' ')
            .map((pair) => pair.split('=')),
        ),
      ),
    COPY: (text) => copy(text.split(' '), inRoot),
    RUN: (text) =>
      execFileSync('sh', [
        '-c',
        inRoot(text).replace('-o node -g node', `-o ${USER.uid} -g ${USER.gid}`),
      ]),
    USER: (name) => (image.user = name),
    VOLUME: (path) => (image.volume = inRoot(path)),
    EXPOSE: (port) => expect(port).toBe(image.env.PORT),
    HEALTHCHECK: (text) => (image.healthCheck = JSON.parse(text.slice(text.indexOf('[')))),
    CMD: (text) => (image.command = JSON.parse(text)),
  };
  for (const [name, text] of instructionsOf('runtime')) steps[name](text);
  return image;
}

async function run(image, settings) {
  const port = await freePort();
  const env = { ...image.env, PORT: `${port}`, ...settings };
  const exec = ([program, ...args]) => {
    const child = spawn(program, args, {
      cwd: join(image.root, 'app'),
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
      ...USER,
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    return Object.assign(
      once(child, 'exit').then(([code]) => code),
      { child },
    );
  };
  expect(await exec(image.healthCheck)).toBe(1);
  const server = exec(image.command);
  await expect.poll(() => exec(image.healthCheck), { timeout: 30_000 }).toBe(0);
  const stop = () => (server.child.kill('SIGTERM'), server);
  return { exec, stop, ...visitor(`http://127.0.0.1:${port}`) };
}

test('the runtime stage serves the core routes as an unprivileged user, on production packages alone', async () => {
  const image = buildImage();
  expect(image).toMatchObject({
    user: 'node',
    env: { HOST: '0.0.0.0', TODO_DATA_DIR: image.volume },
  });
  expect(readdirSync(join(image.root, 'app/node_modules'))).not.toContain('vitest');
  // An open server stays on loopback here, whatever the image says.
  const open = { AUTH: 'none', HOST: '127.0.0.1' };

  const backup = join(image.root, 'backups/backup.gz');

  const first = await run(image, open);
  for (const title of ['Done', 'Kept'])
    expect((await first.request('POST', '/note-todo', { title })).status).toBe(200);
  const [{ id }] = (await first.request('GET', '/pending-todos')).body;
  expect((await first.request('POST', '/tick-off-todo', { id })).status).toBe(200);
  expect(await first.exec(['todo', 'admin', 'backup', backup])).toBe(0);
  expect(await first.stop()).toBe(0);
  expect(statSync(join(image.volume, 'tickoff.db')).uid).toBe(USER.uid);

  const second = await run(image, open);
  expect((await second.request('GET', '/pending-todos')).body).toMatchObject([{ title: 'Kept' }]);
  await second.stop();

  const onMongo = await run(image, { ...open, MONGODB_URI: (await mongoStandIn()).url });
  expect(await onMongo.exec(['todo', 'admin', 'restore', backup])).toBe(0);
  expect(await onMongo.titles()).toEqual(['Kept']);
}, 180_000);
