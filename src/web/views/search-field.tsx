import { Search } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import { focusGrid, type Selection } from '../todos/selection.ts';
import { isKey } from '../widgets/typing.ts';
import { Marked } from '../widgets/marked.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { filterWordsIn } from './filtering.ts';
import * as say from './wording.ts';

const FIELD_ID = 'search';
const EXAMPLES = ['overdue', 'p1', 'due:none', 'before:friday', 'is:repeating', 'is:done'];

export function focusSearch(): void {
  const field = document.getElementById(FIELD_ID);
  if (!(field instanceof HTMLInputElement)) return navigate({ page: 'search' });
  field.focus();
  field.select();
}

function search(subject: string): void {
  navigate({ ...routeOf(location.hash), subject }, { replace: true });
}

export function SearchField(props: { filter: string; selection: Selection }): ReactNode {
  const { filter, selection } = props;
  const { snapshot, clock } = useWorkspace();
  const copy = useRef<HTMLDivElement>(null);
  const scrollAlong = (): void =>
    copy.current?.scrollTo(document.getElementById(FIELD_ID)?.scrollLeft ?? 0, 0);
  useLayoutEffect(() => {
    scrollAlong();
  });
  return (
    <div className="search column" role="search">
      <div className="search-box">
        <Search />
        <div className="search-text">
          <div ref={copy} aria-hidden="true">
            <Marked text={filter} parts={filterWordsIn(snapshot, clock, filter)} />
          </div>
          <input
            id={FIELD_ID}
            type="search"
            aria-label={say.search}
            placeholder={say.wordsListTagP1Due}
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            autoFocus
            maxLength={LIMITS.filter}
            value={filter}
            onChange={({ target }) => search(target.value)}
            onScroll={scrollAlong}
            onKeyDown={(event) => {
              if (isKey(event, 'Escape')) event.currentTarget.blur();
              else if (isKey(event, 'ArrowDown') || isKey(event, 'Enter')) {
                selection.step(-Infinity);
                focusGrid();
              } else return;
              event.preventDefault();
            }}
          />
        </div>
        <span className="hint" aria-live="polite">
          {say.todoCount(selection.rows.length)}
        </span>
      </div>
      {filter === '' && (
        <div className="chips">
          {EXAMPLES.map((example) => (
            <button
              key={example}
              className="chip"
              onClick={() => {
                search(`${example} `);
                document.getElementById(FIELD_ID)?.focus();
              }}
            >
              {example}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
