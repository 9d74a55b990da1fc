import type { LookUp } from '../../domain/filter/lookups.ts';
import { userIdsNamed } from '../../domain/people.ts';
import type { Snapshot } from '../sync/snapshot.ts';

/** Answers a filter's questions from this device's copy. */
export function lookUpIn(snapshot: Snapshot): LookUp {
  return ({ about, text }) => {
    switch (about) {
      case 'people':
        return userIdsNamed(
          snapshot.lists.flatMap(({ members }) => members),
          text,
          snapshot.userId,
        );
    }
  };
}
