import { Star } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Group } from '../ui/form.tsx';
import { RATINGS } from './marks.tsx';

/** Radio buttons named `rating`, drawn as stars. */
export function RatingInput({ initial }: { initial: number }): ReactNode {
  const [rating, setRating] = useState(initial);
  return (
    <Group label="Rating">
      <div className="rating rating-input">
        {RATINGS.map((step) => (
          <label key={step}>
            <input
              type="radio"
              name="rating"
              value={step}
              aria-label={`${step} out of 5`}
              checked={step === rating}
              onChange={() => setRating(step)}
              required
            />
            <Star className={step <= rating ? 'filled' : ''} />
          </label>
        ))}
      </div>
    </Group>
  );
}
