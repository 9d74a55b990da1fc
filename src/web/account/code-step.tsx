import type { ReactNode } from 'react';
import { Form } from '../widgets/form.tsx';
import { Card } from './card.tsx';
import { CodeField } from './fields.tsx';

interface Props {
  onCode: (code: string) => Promise<void>;
  onBack: () => void;
}

/** Asks for the second factor, whatever the first was. */
export function CodeStep({ onCode, onBack }: Props): ReactNode {
  return (
    <Card title="Enter your code">
      <p>Your account has a second factor.</p>
      <Form submit="Continue" onSubmit={(value) => onCode(value('code'))}>
        <CodeField autoFocus />
      </Form>
      <button className="link" onClick={onBack}>
        Back
      </button>
    </Card>
  );
}
