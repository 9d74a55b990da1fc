import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { addDays, type Day } from '../../domain/dates/when.ts';
import { today, type Clock } from '../../domain/dates/zone.ts';
import type { Section } from '../../domain/kinds/section.ts';
import { LIMITS } from '../../domain/limits.ts';
import { handleOf } from '../../domain/people.ts';
import { parseQuickAdd } from '../../domain/quick-add/parse.ts';
import { fold } from '../../domain/text/fold.ts';
import { clockNow } from '../workspace/clock.ts';
import { routeOf } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import type { Snapshot } from '../sync/snapshot.ts';
import { Keys } from '../widgets/buttons.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { Problem } from '../widgets/form.tsx';
import { isKey, useGrowing } from '../widgets/typing.ts';
import { sentenceOf } from '../widgets/words.ts';
import { QuickAddChips, type Defaults } from './quick-add-chips.tsx';
import { resolveQuickAdd } from './resolve.ts';
import { SmartField } from './smart-field.tsx';

const MOST_SUGGESTIONS = 5;

/** A todo belongs on the page that it is added from, unless its text says otherwise. */
function defaultsHere(snapshot: Snapshot, clock: Clock, day: Day | undefined): Defaults {
  const { page, subject } = routeOf(location.hash);
  const ownDay = { today: today(clock), upcoming: addDays(today(clock), 1) }[page as string];
  return {
    dueDate: day ?? ownDay,
    listId: page === 'list' && snapshot.canEdit(subject) ? subject : undefined,
    tags: page === 'tag' ? [subject] : undefined,
  };
}

/** Endings for the `+list`, `@tag` or `@@member` that is being typed. */
function suggestionsFor(text: string, { lists, tags }: Snapshot, clock: Clock): string[] {
  const [, typed] = /\s([+@]\S*)$/.exec(text) ?? [];
  if (typed === undefined) return [];
  const members = lists
    .filter((list) => list.members.length > 1)
    .flatMap((list) => list.members.map((member) => `@@${handleOf(member, list.members)}`));
  const marks = typed.startsWith('+')
    ? lists.map(({ name }) => `+${name.replace(/\s+/g, '-')}`)
    : typed.startsWith('@@')
      ? [...new Set(members)]
      : tags.map(({ name }) => `@${name}`);
  return marks
    .filter((mark) => fold(mark).startsWith(fold(typed)) && fold(mark) !== fold(typed))
    .filter((mark) => parseQuickAdd(`Todo ${mark}`, clock).parts[0]?.text === mark)
    .slice(0, MOST_SUGGESTIONS);
}

export function QuickAdd(props: { day?: Day; text?: string; section?: Section | null }): ReactNode {
  const { snapshot, clock, submit, close } = useWorkspace();
  const [text, setText] = useState(props.text ?? '');
  const [description, setDescription] = useState('');
  const [literal, setLiteral] = useState<string[]>([]);
  const [defaults, setDefaults] = useState(() => defaultsHere(snapshot, clock, props.day));
  const [{ listId }] = useState(defaults);
  const [error, setError] = useState('');
  const descriptionArea = useGrowing(description);
  const parsed = parseQuickAdd(text.slice(0, LIMITS.title * 2), clock, literal);
  const suggestions = suggestionsFor(text, snapshot, clock);
  const complete = (mark: string): void => setText(text.replace(/\S+$/, () => `${mark} `));

  const add = (isLast: boolean): void => {
    if (text.trim() === '') return;
    try {
      const isElsewhere = parsed.listName !== null || defaults.listId !== listId;
      const sectionId = isElsewhere ? undefined : props.section?.id;
      submit(
        ...resolveQuickAdd(snapshot, clockNow(clock), {
          ...defaults,
          sectionId,
          text,
          literal,
          description,
        }),
      );
    } catch (refusal) {
      return setError(sentenceOf(refusal));
    }
    if (isLast) return close();
    for (const clear of [setText, setDescription, setError]) clear('');
    setLiteral([]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isKey(event, 'Enter')) add(!event.shiftKey);
    else if (isKey(event, 'Tab') && !event.shiftKey && suggestions[0]) complete(suggestions[0]);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title="Add todo" className="quick-add" isPopup isSticky={text + description !== ''}>
      <SmartField
        text={text}
        parts={parsed.parts}
        onChange={setText}
        onPartClick={(part) => setLiteral([...literal, part.text])}
        onKeyDown={onKeyDown}
      />
      <textarea
        ref={descriptionArea}
        className="quick-description"
        rows={1}
        aria-label="Description"
        placeholder="Description"
        value={description}
        onChange={({ target }) => setDescription(target.value)}
        onKeyDown={(event) =>
          isKey(event, 'Enter') && (event.ctrlKey || event.metaKey) && add(true)
        }
      />
      {/* A press here must not take the focus, or a phone would put its keyboard away. */}
      <div className="chips" onMouseDown={(event) => event.preventDefault()}>
        {suggestions.map((mark, index) => (
          <button key={mark} className="chip" onClick={() => complete(mark)}>
            {mark} {index === 0 && <Keys keys="Tab" />}
          </button>
        ))}
        {suggestions.length === 0 && (
          <QuickAddChips
            parsed={parsed}
            defaults={defaults}
            onKeepAsText={(texts) => setLiteral([...literal, ...texts])}
            onDefaults={setDefaults}
          />
        )}
      </div>
      <Problem text={error} />
      <div className="quick-foot">
        <span className="hint">
          <Keys keys="shift+Enter" isRead /> adds and stays open
        </span>
        <button className="button" onClick={close}>
          Cancel
        </button>
        <button className="button primary" disabled={text.trim() === ''} onClick={() => add(true)}>
          Add
        </button>
      </div>
    </Dialog>
  );
}
