import { useState, type ReactNode } from 'react';
import { describeTime } from '../../domain/dates/describe.ts';
import { splitTime } from '../../domain/dates/times.ts';
import { plainPhrase } from '../../domain/dates/words.ts';
import { useMedia } from '../widgets/media.ts';
import { isKey } from '../widgets/typing.ts';
import { useWorkspace } from '../workspace/context.ts';
import * as say from './wording.ts';

/** Takes "5:30 pm", "17:30", "1730" or "9", and gives `17:30`. Null if it is no time. */
export function readTime(text: string, hasAmPm: boolean): string | null {
  const phrase = plainPhrase(text).replace(/^(\d\d?)(\d\d)(?!\d)/, '$1:$2');
  // On a clock of 24 hours, 3:15 is at night. The leading zero says so.
  const padded = hasAmPm ? phrase : phrase.replace(/^\d(?!\d)/, '0$&');
  const { rest, time, isExact } = splitTime(`today at ${padded}`);
  return rest === 'today' && isExact && time !== null ? time.slice(0, 5) : null;
}

interface Props {
  /** `17:30`, or empty for none. Null while what is typed is no time. */
  time: string | null;
  onChange: (time: string | null) => void;
  onEnter: () => void;
}

/** A browser's own time field follows the system and not our setting. Only a finger is better off with it. */
export function TimeField({ time, onChange, onEnter }: Props): ReactNode {
  const { style } = useWorkspace().clock;
  const isTouched = useMedia('(pointer: coarse)');
  const [typed, setTyped] = useState<string | null>(null);
  const shown = time && !isTouched ? describeTime(time, style) : time;
  return (
    <label>
      {say.time}
      <input
        className="input"
        type={isTouched ? 'time' : 'text'}
        autoComplete="off"
        placeholder={describeTime('17:30', style)}
        aria-invalid={time === null}
        value={(time === '' ? '' : (typed ?? shown)) ?? ''}
        onChange={({ target: { value } }) => {
          setTyped(value);
          onChange(value.trim() === '' ? '' : readTime(value, style?.hasAmPm ?? false));
        }}
        onBlur={() => time !== null && setTyped(null)}
        onKeyDown={(event) => {
          if (!isKey(event, 'Enter')) return;
          event.preventDefault();
          if (time !== null) onEnter();
        }}
      />
    </label>
  );
}
