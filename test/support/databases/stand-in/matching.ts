import { Context } from 'mingo/core';
import { $and, $elemMatch, $eq, $in, $ne, $nor, $or, $regex } from 'mingo/operators/query';
import { Query } from 'mingo/query';

export function refusal(code, message) {
  return Object.assign(new Error(message), { code });
}

/** MongoDB orders strings by their UTF-8 bytes, which JavaScript and mingo do not. */
function compare(a, b) {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const [left, right] = [String(a), String(b)];
  if (/[\ud800-\uffff]/.test(left + right))
    return Buffer.compare(Buffer.from(left), Buffer.from(right));
  return left < right ? -1 : Number(left > right);
}

/** A comparison matches only values of its own type. */
function comparison(holds) {
  return (field, value) => (document) =>
    typeof document[field] === typeof value && holds(compare(document[field], value));
}

function notEmpty(operator) {
  return (name, parts, options) => {
    if (parts.length === 0) throw refusal(2, `${name} must be a nonempty array`);
    return operator(name, parts, options);
  };
}

function shortRegex(field, pattern, options) {
  if (Buffer.byteLength(pattern.source ?? pattern) > 32_764)
    throw refusal(2, 'Regular expression is too long');
  return $regex(field, pattern, options);
}

/** Only the one expression that the store uses. */
function $expr(_name, { $ne: [{ $indexOfBytes }, absent] }) {
  const [path, { $literal }] = $indexOfBytes;
  return (document) => Buffer.from(document[path.slice(1)]).indexOf($literal) !== absent;
}

/** Every operator that the store may use. Any other is refused. */
const context = Context.init({
  query: {
    ...{
      $eq,
      $ne,
      $in,
      $regex: shortRegex,
      $expr,
      $and: notEmpty($and),
      $or: notEmpty($or),
      $nor: notEmpty($nor),
    },
    $elemMatch,
    $gt: comparison((order) => order > 0),
    $gte: comparison((order) => order >= 0),
    $lt: comparison((order) => order < 0),
    $lte: comparison((order) => order <= 0),
  },
});

export function matcher(filter) {
  const query = new Query(filter, { context });
  // Only for speed: with no indexes, every document is tried, and mingo is slow to say no.
  const required = Object.entries(filter).flatMap(([field, value]) => {
    const values = typeof value === 'string' ? [value] : value?.$in;
    return values ? [[field, new Set(values)]] : [];
  });
  const mayMatch = (document) =>
    required.every(
      ([field, values]) => typeof document[field] !== 'string' || values.has(document[field]),
    );
  return (document) => mayMatch(document) && query.test(document);
}

export function sorter(sort) {
  const fields = Object.entries(sort);
  return (a, b) => {
    for (const [field, direction] of fields) {
      const order = compare(a[field], b[field]);
      if (order !== 0) return order * direction;
    }
    return 0;
  };
}
