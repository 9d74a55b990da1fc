// Loaded before the program under test. It moves the clock, so that frozen sign-ins never expire
// and "today" is always the same day.
const offset = Number(process.env.TEST_CLOCK_OFFSET);
const realNow = Date.now;
const now = () => realNow() + offset;

Date.now = now;
globalThis.Date = new Proxy(Date, {
  construct: (Real, parts, target) =>
    Reflect.construct(Real, parts.length === 0 ? [now()] : parts, target),
});
