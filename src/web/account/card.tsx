import { Check } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';

/** The frame of the screens before signing in. */
export function Card({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <main className="splash">
      <div className="sign-in">
        <span className="logo">
          <Check />
        </span>
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
