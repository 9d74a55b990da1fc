import { useEffect, useState, type KeyboardEvent, type ReactNode } from 'react';
import { addDays, parseDay, type Day } from '../../domain/dates/when.ts';
import { today, type Clock } from '../../domain/dates/zone.ts';
import type { Section } from '../../domain/kinds/section.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseQuickAdd } from '../../domain/quick-add/parse.ts';
import type { Todo } from '../../domain/todo.ts';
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
import { newId } from '../sync/ids.ts';
import { PHONE, useMedia } from '../widgets/media.ts';
import { pastedLines, PastedLines } from './pasted-lines.tsx';
import { QuickAddButtons, QuickAddChoices, type Property } from './quick-add-buttons.tsx';
import { revealWhenDrawn } from './scrolling.ts';
import { suggestionsFor, withListNamesJoined } from './suggestions.ts';
import * as say from './wording.ts';

/** A todo belongs on the page that it is added from, unless its text says otherwise. */
export function defaultsHere(snapshot: Snapshot, clock: Clock, day?: Day): Defaults {
  const { page, subject } = routeOf(location.hash);
  const ownDay = {
    today: today(clock),
    upcoming: addDays(today(clock), 1),
    calendar: parseDay(subject.slice(-10)) ?? today(clock),
  }[page as string];
  return {
    dueDate: day ?? ownDay,
    listId: page === 'list' && snapshot.canEdit(subject) ? subject : undefined,
    tags: page === 'tag' ? [subject] : undefined,
  };
}

/** What was typed when the dialog was last left without adding or cancelling. */
const drafts = new Map<string, { text: string; description: string }>();

interface Props {
  day?: Day;
  text?: string;
  description?: string;
  section?: Section | null;
  /** The new todo goes right below this one. */
  below?: Todo;
}

export function QuickAdd(props: Props): ReactNode {
  const { snapshot, clock, submit, show, close } = useWorkspace();
  const { userId } = snapshot;
  const isPhone = useMedia(PHONE);
  const draft = props.text === undefined ? drafts.get(userId) : props;
  const [text, setText] = useState(draft?.text ?? '');
  const [description, setDescription] = useState(draft?.description ?? '');
  useEffect(() => void drafts.set(userId, { text, description }), [userId, text, description]);
  const [literal, setLiteral] = useState<string[]>([]);
  const [defaults, setDefaults] = useState<Defaults>(() => ({
    ...defaultsHere(snapshot, clock, props.day),
    ...(props.below && { listId: props.below.listId }),
  }));
  const [{ listId }] = useState(defaults);
  const [aboveId, setAboveId] = useState(props.below?.id);
  const [choosing, setChoosing] = useState<Property | null>(null);
  const [error, setError] = useState('');
  const descriptionArea = useGrowing(description);
  const joined = withListNamesJoined(text.slice(0, LIMITS.title * 2), snapshot.lists, literal);
  const parsed = parseQuickAdd(joined, clock, literal, defaults.dueDate);
  const suggestions = suggestionsFor(text, snapshot, clock);
  const typedMark = /\S*$/.exec(suggestions.length > 0 ? text : '')?.[0] ?? '';
  const complete = (mark: string): void => setText(text.replace(/\S+$/, () => `${mark} `));
  const keepAsText = (texts: string[]): void => {
    // Of a list's name with spaces, the first word alone would still name a list.
    const typed = (kept: string): string => {
      const part = parsed.parts.find((each) => each.text === kept && each.kind === 'list');
      return part ? text.slice(part.start, part.end).replace(/ .*/, '') : kept;
    };
    setLiteral([...literal, ...texts.map(typed)]);
  };
  const finish = (): void => {
    drafts.delete(userId);
    close();
  };
  const isElsewhere = parsed.listName !== null || defaults.listId !== listId;
  const fields = {
    ...defaults,
    sectionId: isElsewhere ? undefined : (props.section?.id ?? props.below?.sectionId),
  };

  const add = (isLast: boolean): void => {
    if (text.trim() === '') return;
    const id = newId();
    try {
      const [steps, label] = resolveQuickAdd(snapshot, clockNow(clock), {
        ...fields,
        id,
        text,
        literal,
        description,
      });
      if (aboveId && !isElsewhere)
        steps.push({ name: 'reorder-todo', body: { id, after: aboveId } });
      submit(steps, label);
    } catch (refusal) {
      return setError(sentenceOf(refusal));
    }
    revealWhenDrawn(id);
    if (isLast) return finish();
    if (aboveId && !isElsewhere) setAboveId(id);
    for (const clear of [setText, setDescription, setError]) clear('');
    setLiteral([]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const completes = isKey(event, 'Tab') || (isKey(event, 'Enter') && typedMark.length > 1);
    if (completes && !event.shiftKey && suggestions[0]) complete(suggestions[0]);
    else if (isKey(event, 'Enter')) add(!event.shiftKey && !isPhone);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title={say.addTodo} className="quick-add" isPopup isSticky={text + description !== ''}>
      <SmartField
        text={text}
        parts={parsed.parts}
        onChange={setText}
        onPartClick={(part) => keepAsText([part.text])}
        onKeyDown={onKeyDown}
        onPaste={(event) => {
          const lines = text === '' && description === '' && pastedLines(event);
          if (lines) show(<PastedLines lines={lines} fields={fields} />);
        }}
      />
      <textarea
        ref={descriptionArea}
        className="quick-description"
        rows={1}
        aria-label={say.description}
        placeholder={say.description}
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
        {/^[+@][^@]/.test(typedMark) && (
          <button className="chip" onClick={() => complete(typedMark)}>
            {typedMark.startsWith('+')
              ? say.newListNamed(typedMark.slice(1))
              : say.newTagNamed(typedMark.slice(1))}
          </button>
        )}
        {suggestions.length === 0 && choosing && (
          <QuickAddChoices
            property={choosing}
            defaults={defaults}
            isDated={Boolean(parsed.dueDate ?? defaults.dueDate)}
            onChoose={(chosen) => {
              setDefaults({ ...defaults, ...chosen });
              setChoosing(null);
            }}
          />
        )}
        {suggestions.length === 0 && !choosing && (
          <QuickAddChips
            parsed={parsed}
            defaults={defaults}
            onKeepAsText={keepAsText}
            onDefaults={setDefaults}
          />
        )}
      </div>
      <Problem text={error} />
      <div className="quick-foot" onMouseDown={(event) => event.preventDefault()}>
        <QuickAddButtons open={choosing} onOpen={setChoosing} />
        <span className="hint">
          <Keys keys="shift+Enter" isRead /> {say.addsAnother}
        </span>
        <button className="button" onClick={finish}>
          {say.cancel}
        </button>
        <button className="button primary" disabled={text.trim() === ''} onClick={() => add(true)}>
          {say.add}
        </button>
      </div>
    </Dialog>
  );
}
