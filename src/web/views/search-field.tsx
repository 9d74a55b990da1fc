import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { LIMITS } from '../../domain/limits.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import { focusGrid, type Selection } from '../todos/selection.ts';
import { isKey } from '../widgets/typing.ts';
import { counted } from '../widgets/words.ts';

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
  return (
    <div className="search column" role="search">
      <div className="search-box">
        <Search />
        <input
          id={FIELD_ID}
          type="search"
          aria-label="Search"
          placeholder="Words, +list, @tag, p1, due:friday, or, not"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          autoFocus
          maxLength={LIMITS.filter}
          value={filter}
          onChange={({ target }) => search(target.value)}
          onKeyDown={(event) => {
            if (isKey(event, 'Escape')) event.currentTarget.blur();
            else if (isKey(event, 'ArrowDown') || isKey(event, 'Enter')) {
              selection.step(-Infinity);
              focusGrid();
            } else return;
            event.preventDefault();
          }}
        />
        <span className="hint" aria-live="polite">
          {counted(selection.rows.length, 'todo')}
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
