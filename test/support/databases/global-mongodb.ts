import { startMongodb } from './mongod.ts';

/** One server for the run: a second project finds the first one's address. */
export default async function setup(project) {
  const server = process.env.TEST_MONGODB_URL ? null : await startMongodb();
  process.env.TEST_MONGODB_URL ||= server.url;
  project.provide('mongodbUrl', process.env.TEST_MONGODB_URL);
  return () => server?.remove();
}
