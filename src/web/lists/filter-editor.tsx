import type { ReactNode } from 'react';
import type { StepInput } from '../../domain/catalogue/commands.ts';
import { findNamed } from '../../domain/list.ts';
import { navigate } from '../navigation/route.ts';
import { useWorkspace } from '../workspace/context.ts';
import { Field, FormDialog } from '../widgets/form.tsx';
import * as say from './wording.ts';

/** With a name, edits the saved filter of that name. */
export function FilterEditor(given: { name?: string; filter: string }): ReactNode {
  const { snapshot, submit } = useWorkspace();
  const save = (value: (name: string) => string): void => {
    const [name, filter] = [value('name').trim(), value('filter')];
    const namesake = findNamed(snapshot.filters, name);
    if (namesake && namesake.name !== given.name) {
      throw new Error(say.thereIsAlreadyFilterNamed(namesake.name));
    }
    const steps: StepInput[] = [{ name: 'save-filter', body: { name, filter } }];
    if (given.name !== undefined && !namesake) {
      steps.unshift({ name: 'discard-filter', body: { name: given.name } });
    }
    submit(steps, say.savedFilterName(name));
    navigate({ page: 'filter', subject: name });
  };
  return (
    <FormDialog
      title={given.name ? say.editFilter : say.saveFilter}
      submit={say.save}
      onSubmit={save}
    >
      <Field
        label={say.name}
        name="name"
        defaultValue={given.name}
        autoComplete="off"
        required
        data-autofocus
      />
      <Field
        label={say.filter}
        name="filter"
        defaultValue={given.filter}
        autoComplete="off"
        required
      />
    </FormDialog>
  );
}
