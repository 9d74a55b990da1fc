import { setFlagsFromString } from 'node:v8';

/** Where memory is plentiful, V8 would let garbage pile up to three times what is in use. */
export function limitGarbageTo(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}
