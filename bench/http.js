// The core routes under 64 connections, beside release 1, Express and bare node:http, open and signed in.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fill, register, titleOf, WITH_ACCOUNTS } from './support/data.js';
import { inTurns, median } from './support/figures.js';
import {
  environment,
  requireProgram,
  scratchFolder,
  startServer,
  startTickoff,
} from './support/processes.js';
import { wrk } from './support/wrk.js';

const ROUNDS = 5;

function startPeer(file, ...args) {
  return startServer(
    [process.execPath, join(import.meta.dirname, 'peers', file), ...args],
    environment(scratchFolder(), { NODE_ENV: 'production' }),
  );
}

/** For each server, the median rate. A first round warms them up and is left out. */
async function race(servers, path, bodiesOfRound = () => undefined) {
  const results = await inTurns(
    ROUNDS + 1,
    servers.map(
      ({ url, token }) =>
        () =>
          wrk(url + path, { token, bodies: bodiesOfRound() }),
    ),
  );
  return results.map(([, ...rounds], index) => ({
    ours: median(rounds.map(({ rate }) => rate)),
    unit: 'req/s',
    peakMb: servers[index].peakMb(),
  }));
}

export default async function run() {
  requireProgram('wrk', 'wrk');
  const folder = scratchFolder();
  const first = await startTickoff(folder, WITH_ACCOUNTS);
  const token = await register(first, 'bench@example.org');
  // Afresh, so that its peak memory is not that of hashing the password.
  await first.stop();
  const signedIn = { ...(await startTickoff(folder, WITH_ACCOUNTS)), token };
  const open = await startTickoff(scratchFolder());
  const released = await startTickoff(scratchFolder(), {}, 'release 1');
  const express = await startPeer('express.js');

  await fill(open, 1000);
  await fill(signedIn, 1000);
  await fill(released, 1000);
  for (let index = 0; index < 1000; index++) {
    await fetch(`${express.url}/note-todo`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ title: titleOf(index) }),
    });
  }
  const reply = join(folder, 'reply.json');
  writeFileSync(reply, await (await fetch(`${open.url}/pending-todos`)).text());
  const bare = await startPeer('bare.js', reply);

  const servers = [open, signedIn, released, express, bare];
  const [read, readSignedIn, readReleased, readExpress, readBare] = await race(
    servers,
    '/pending-todos',
  );
  let noted = 0;
  const [write, writeSignedIn, writeReleased, writeExpress] = await race(
    servers.slice(0, -1),
    '/note-todo',
    () => Array.from({ length: 20_000 }, () => ({ title: titleOf(noted++) })),
  );
  await Promise.all(servers.map((server) => server.stop()));

  return [
    {
      name: 'note-todo, durable',
      ...write,
      peer: ['Express in memory', writeExpress.ours],
      atLeast: 1.5,
    },
    {
      name: 'pending-todos, 1,000 todos',
      ...read,
      peer: ['Express', readExpress.ours],
      atLeast: 8,
    },
    {
      name: 'pending-todos, 1,000 todos',
      ...read,
      peer: ['bare node:http', readBare.ours],
      atLeast: 0.8,
    },
    { name: 'note-todo, durable', ...write, peer: ['release 1', writeReleased.ours], atLeast: 0.9 },
    {
      name: 'pending-todos, 1,000 todos',
      ...read,
      peer: ['release 1', readReleased.ours],
      atLeast: 0.9,
    },
    { name: 'note-todo, signed in', ...writeSignedIn, peer: ['open', write.ours], atLeast: 0.7 },
    { name: 'pending-todos, signed in', ...readSignedIn, peer: ['open', read.ours], atLeast: 0.7 },
  ];
}
