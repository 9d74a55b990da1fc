import { useState, type ReactNode } from 'react';
import type { ActionInput } from '../../domain/catalogue/accounts.ts';
import { Field, Form, Option } from '../widgets/form.tsx';
import { useWorkspace } from '../workspace/context.ts';
import { AssistantActivity } from './assistant-activity.tsx';
import { Copyable, Section } from './section.tsx';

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
    <Section
      title="Assistants"
      about="Let an AI assistant read and change your todos, over MCP. Clients that need OAuth are not served yet."
    >
      <Copyable label="MCP address" text={url} />
      {profile.account && token === null ? (
        <Form submit="Connect an assistant" onSubmit={make}>
          <Field
            label="Assistant’s name"
            hint="History shows it beside each change."
            name="name"
            autoComplete="off"
            required
          />
          <Option label="It may only read" name="readOnly" />
        </Form>
      ) : (
        <Copyable
          label="Lines to paste into its MCP settings"
          text={clientSettings(url, token, clock.timeZone)}
        />
      )}
      {token !== null && (
        <p className="hint">
          Copy them now: the token in them will not be shown again. You can revoke it under API
          tokens.
        </p>
      )}
      <div>
        <button className="button" onClick={() => show(<AssistantActivity />)}>
          Review what assistants did
        </button>
      </div>
    </Section>
  );
}
