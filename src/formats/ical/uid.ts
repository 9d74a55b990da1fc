import { isUuid } from '../../domain/catalogue/fields.ts';
import { uuidOf } from '../incoming/ids.ts';

/** The id follows from the UID, so that finding a UID in a list is finding an id. */
export function idOfUid(uid: string): string {
  return isUuid(uid) ? uid.toLowerCase() : uuidOf(uid);
}
