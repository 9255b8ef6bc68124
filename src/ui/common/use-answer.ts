import { useEffect, useState } from 'react';
import { explain } from '../../store/messages.ts';

export interface Answer<T> {
  /** The latest that arrived, which may answer an earlier question. */
  readonly value?: T;
  readonly error?: string | null;
  readonly isCurrent: boolean;
}

/** Asks again whenever `question`, which must be memoized, changes. */
export function useAnswer<T>(question: () => Promise<T>): Answer<T> {
  const [answer, setAnswer] = useState<{ to?: unknown; value?: T; error?: string | null }>({});
  useEffect(() => {
    let isWanted = true;
    question().then(
      (value) => isWanted && setAnswer({ to: question, value }),
      (error: unknown) => isWanted && setAnswer({ to: question, error: explain(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [question]);
  return { value: answer.value, error: answer.error, isCurrent: answer.to === question };
}
