import { Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import { spellingOf } from '../../domain/text/fold.ts';
import { navigate, routeOf } from '../navigation/route.ts';
import { Field, FormDialog } from '../widgets/form.tsx';
import { Picker, withWords } from '../widgets/picker.tsx';
import { useWorkspace, type Workspace } from '../workspace/context.ts';

function otherTags({ snapshot }: Workspace, name: string): string[] {
  return snapshot.tags.map((tag) => tag.name).filter((tag) => spellingOf(tag) !== spellingOf(name));
}

/** Throws if a rule objects. Whoever is on the tag's page is taken along. */
function rename(workspace: Workspace, from: string, typed: string): void {
  const existing = otherTags(workspace, from).find((tag) => spellingOf(tag) === spellingOf(typed));
  const to = existing ?? typed;
  workspace.submit(
    [{ name: 'rename-tag', body: { from, to } }],
    existing ? `Merged @${from} into @${to}` : `Renamed @${from} to @${to}`,
  );
  const route = routeOf(location.hash);
  if (route.page === 'tag' && spellingOf(route.subject) === spellingOf(from))
    navigate({ ...route, subject: to }, { replace: true });
}

export function TagEditor({ name }: { name: string }): ReactNode {
  const workspace = useWorkspace();
  return (
    <FormDialog
      title="Rename tag"
      submit="Save"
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
        label="Name"
        name="name"
        defaultValue={name}
        hint="Your saved filters follow. The name of another tag merges the two."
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
      title={`Merge @${name} into`}
      placeholder="The tag to keep"
      choicesFor={(text) => withWords(choices, text)}
    />
  );
}
