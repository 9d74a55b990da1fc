import { useState, type ReactNode } from 'react';
import type { ActionInput } from '../../domain/catalogue/accounts.ts';
import { Field, Form, Option } from '../widgets/form.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { AssistantActivity } from './assistant-activity.tsx';
import { Copyable, Section } from './section.tsx';
import * as say from './wording.ts';

/** The form that most clients read. Without an account, only a header can tell the server the zone. */
function clientSettings(url: string, token: string | null, timeZone: string): string {
  const headers = token === null ? { 'Time-Zone': timeZone } : { Authorization: `Bearer ${token}` };
  return JSON.stringify({ mcpServers: { tickoff: { type: 'http', url, headers } } }, null, 2);
}

export function Assistants(props: {
  makeToken: (body: ActionInput<'create-token'>) => Promise<string>;
}): ReactNode {
  const { auth, profile, clock, show } = useWorkspace();
  const [token, setToken] = useState<string | null>(null);
  const url = new URL('mcp', auth.server.base).href;
  const make = async (value: (name: string) => string): Promise<void> =>
    setToken(
      await props.makeToken({
        name: value('name'),
        scope: 'todos',
        readOnly: value('readOnly') !== '',
      }),
    );
  return (
    <Section title={say.assistants} about={say.letAiAssistantRead}>
      <Copyable label={say.mcpAddress} text={url} />
      {profile.account && token === null ? (
        <Form submit={say.connectAssistant} onSubmit={make}>
          <Field
            label={say.assistantsName}
            hint={say.historyShowsItBesideEach}
            name="name"
            autoComplete="off"
            required
          />
          <Option label={say.itMayOnlyRead} name="readOnly" />
        </Form>
      ) : (
        <Copyable label={say.linesToPasteInto} text={clientSettings(url, token, clock.timeZone)} />
      )}
      {token !== null && <p className="hint">{say.copyThemNow}</p>}
      <div>
        <button className="button" onClick={() => show(<AssistantActivity />)}>
          {say.reviewWhatAssistantsDid}
        </button>
      </div>
    </Section>
  );
}
