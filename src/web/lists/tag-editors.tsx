import { Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { spellingOf } from '../../domain/text/fold.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import { Field, FormDialog } from '../widgets/form.tsx';
import { Picker, withWords } from '../widgets/picker.tsx';
import { useWorkspace, type Workspace } from '../workspace/context.ts';
import * as say from './lazy-wording.ts';

function otherTags({ snapshot }: Workspace, name: string): string[] {
  return snapshot.tags.map((tag) => tag.name).filter((tag) => spellingOf(tag) !== spellingOf(name));
}

/** Throws if a rule objects. Whoever is on the tag's page is taken along. */
function rename(workspace: Workspace, from: string, typed: string): void {
  const existing = otherTags(workspace, from).find((tag) => spellingOf(tag) === spellingOf(typed));
  const to = existing ?? typed;
  workspace.submit(
    [{ name: 'rename-tag', body: { from, to } }],
    existing ? say.mergedIntoTo(from, to) : say.renamedToTo(from, to),
  );
  const route = routeOf(location.hash);
  if (route.page === 'tag' && spellingOf(route.subject) === spellingOf(from))
    navigate({ ...route, subject: to }, { replace: true });
}

export function TagEditor({ name }: { name: string }): ReactNode {
  const workspace = useWorkspace();
  return (
    <FormDialog
      title={say.renameTag}
      submit={say.save}
      onSubmit={(value) =>
        rename(
          workspace,
          name,
          value('name')
            .trim()
            .replace(/^@(?=.)/, ''),
        )
      }
    >
      <Field
        label={say.name}
        name="name"
        defaultValue={name}
        hint={say.yourSavedFiltersFollow}
        autoComplete="off"
        required
        data-autofocus
      />
    </FormDialog>
  );
}

export function TagMerger({ name }: { name: string }): ReactNode {
  const workspace = useWorkspace();
  const choices = otherTags(workspace, name).map((other) => ({
    label: other,
    icon: Tag,
    choose: () => rename(workspace, name, other),
  }));
  return (
    <Picker
      title={say.mergeIntoName(name)}
      placeholder={say.tagToKeep}
      choicesFor={(text) => withWords(choices, text)}
    />
  );
}
