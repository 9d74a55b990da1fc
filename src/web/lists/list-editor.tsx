import type { ReactNode } from 'react';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import { navigate } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import { newId } from '../sync/ids.ts';
import type { KnownList } from '../sync/replica.ts';
import { Field, FormDialog } from '../widgets/form.tsx';
import { COLORS, nextColor } from './colors.ts';
import * as say from './wording.ts';

/** Without a list, makes a new one. */
export function ListEditor({ list }: { list?: KnownList }): ReactNode {
  const { submit, snapshot } = useWorkspace();
  // Every member has their own color for a list, but only its owner names it.
  const mayName = list === undefined || snapshot.roleIn(list.id) === 'owner';
  const own = (list ? list.color : nextColor(snapshot.lists)) ?? '';
  const swatches = own in COLORS ? COLORS : { ...COLORS, [own]: say.currentColor };
  const save = (value: (name: string) => string): void => {
    const [id, name, color] = [list?.id ?? newId(), value('name'), value('color') || null];
    const steps: StepInput[] = list
      ? [
          ...(mayName ? [{ name: 'rename-list', body: { id, name } } as const] : []),
          { name: 'recolor-list', body: { id, color } },
        ]
      : [{ name: 'create-list', body: { id, name, color } }];
    submit(steps, list ? say.changedListName(name) : say.madeListName(name));
    navigate({ page: 'list', subject: id });
  };
  return (
    <FormDialog
      title={list ? say.editList : say.newList}
      submit={list ? say.save : say.create}
      onSubmit={save}
    >
      <Field
        label={say.name}
        name="name"
        defaultValue={list?.name}
        autoComplete="off"
        required
        readOnly={!mayName}
        data-autofocus
      />
      <fieldset className="swatches">
        <legend>{say.color}</legend>
        {Object.entries(swatches).map(([color, name]) => (
          <input
            key={name}
            type="radio"
            name="color"
            value={color}
            aria-label={name}
            title={name}
            defaultChecked={color === own}
            style={{ color }}
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}
