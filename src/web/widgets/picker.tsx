import { Check, type LucideIcon } from 'lucide-react';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Person } from '../../domain/people.ts';
import { fold } from '../../domain/text/fold.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Avatar } from './avatar.tsx';
import { Keys, Glyph } from './buttons.tsx';
import { Dialog } from './dialog.tsx';
import { useMedia } from './media.ts';
import { isKey } from './typing.ts';
import * as say from './wording.ts';

export interface Choice {
  label: string;
  icon: LucideIcon;
  /** Shown in place of the icon. */
  person?: Person;
  color?: string | null | undefined;
  detail?: string | undefined;
  keys?: string | undefined;
  isChecked?: boolean;
  choose: () => void;
}

const MOST_SHOWN = 100;

/** Those that have every word, the ones that begin with the text first. */
export function withWords(choices: Choice[], text: string): Choice[] {
  const wanted = fold(text);
  const words = wanted.split(/\s+/);
  const rank = ({ label }: Choice): number =>
    fold(label) === wanted ? 0 : fold(label).startsWith(wanted) ? 1 : 2;
  return choices
    .filter(({ label, detail = '' }) =>
      words.every((word) => fold(`${detail} ${label}`).includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b));
}

interface Props {
  title: string;
  placeholder: string;
  className?: string;
  choicesFor: (text: string) => Choice[];
  /** Said when the text leaves no choice. */
  noChoice?: string;
  staysOpen?: boolean;
  children?: ReactNode;
}

/** A field above a list of choices: type to narrow them, arrows to move, Enter to choose. */
export function Picker(props: Props): ReactNode {
  const { title, placeholder, className = '', noChoice = say.nothingMatches } = props;
  const { close } = useWorkspace();
  const id = useId();
  // The heading takes the focus there: a phone's keyboard would cover the choices.
  const isTouched = useMedia('(pointer: coarse)');
  const [text, setText] = useState('');
  const [wanted, setActive] = useState(0);
  const choices = props.choicesFor(text.trim()).slice(0, MOST_SHOWN);
  const active = Math.min(wanted, choices.length - 1);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);

  const pick = (choice: Choice | undefined): void => {
    if (choice === undefined) return;
    if (props.staysOpen) setText('');
    else close();
    choice.choose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isKey(event, 'ArrowDown')) setActive((active + 1) % choices.length || 0);
    else if (isKey(event, 'ArrowUp'))
      setActive((active + choices.length - 1) % choices.length || 0);
    else if (isKey(event, 'Enter')) pick(choices[active]);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title={title} className={`picker ${className}`} isPopup>
      {isTouched && (
        <h2 className="picker-title" tabIndex={-1} data-autofocus>
          {title}
        </h2>
      )}
      <input
        className="picker-field"
        role="combobox"
        aria-label={title}
        aria-expanded={choices.length > 0}
        aria-controls={id}
        aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
        autoComplete="off"
        spellCheck={false}
        placeholder={placeholder}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ul className="choices" id={id} role="listbox" aria-label={title} hidden={active < 0}>
        {choices.map((choice, index) => (
          <li
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            aria-checked={choice.isChecked}
            onPointerMove={() => setActive(index)}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => pick(choice)}
          >
            {choice.person ? (
              <Avatar person={choice.person} isSmall />
            ) : (
              <Glyph icon={choice.icon} color={choice.color} />
            )}
            <span className="clipped">{choice.label}</span>
            {choice.keys ? (
              <Keys keys={choice.keys} />
            ) : (
              <span className="hint">{choice.detail}</span>
            )}
            {choice.isChecked && <Check className="choice-check" />}
          </li>
        ))}
      </ul>
      {active < 0 && <p className="no-choice">{noChoice}</p>}
      {props.children}
    </Dialog>
  );
}
