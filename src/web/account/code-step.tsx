import type { ReactNode } from 'react';
import { Form } from '../widgets/form.tsx';
import { Card } from './card.tsx';
import { CodeField } from './fields.tsx';
import * as say from './lazy-wording.ts';

interface Props {
  onCode: (code: string) => Promise<void>;
  onBack: () => void;
}

/** Asks for the second factor, whatever the first was. */
export function CodeStep({ onCode, onBack }: Props): ReactNode {
  return (
    <Card title={say.enterYourCode}>
      <p>{say.yourAccountHasSecondFactor}</p>
      <Form submit={say.continueLabel} onSubmit={(value) => onCode(value('code'))}>
        <CodeField autoFocus />
      </Form>
      <button className="link" onClick={onBack}>
        {say.back}
      </button>
    </Card>
  );
}
