// Loaded before the program under test. It is killed on the spot when it has written its nth
// message to standard error. A signal from outside would arrive at a different point each time.
const { stderr } = process;
const write = stderr.write.bind(stderr);
let left = Number(process.env.TEST_DIE_AT_LINE);

stderr.write = (...parts) => {
  const result = write(...parts);
  if (--left === 0) process.kill(process.pid, 'SIGKILL');
  return result;
};
