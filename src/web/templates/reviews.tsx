import { ThumbsUp, Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { Link } from 'wouter';
import { useSession } from '../api/session.ts';
import { signInPath } from '../sign-in/return-path.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { TextArea } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { More } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { count } from '../ui/words.ts';
import { Rating } from './marks.tsx';
import { RatingInput } from './rating-input.tsx';
import { change, useRegistryPages } from './registry.ts';
import { pathTo, type Someone, type Template } from './template.ts';
import { Waiting } from './waiting.tsx';

interface Review {
  id: string;
  rating: number;
  text: string | null;
  author: Someone;
  helpful: number;
  voted: boolean;
  createdAt: string;
  updatedAt: string;
}

export function Reviews({ template }: { template: Template }): ReactNode {
  const { name, version, rating } = template;
  const { user } = useSession();
  const writeButton = useRef<HTMLButtonElement>(null);
  const { pages, loadMore, ...waiting } = useRegistryPages<{ reviews: Review[]; own: Review | null }>(
    `/${name}/reviews`,
  );
  if (!pages) return <Waiting {...waiting} />;
  const own = pages[0]?.own ?? null;
  // One's own comes first, and only once.
  const reviews = new Map(
    [...(own ? [own] : []), ...pages.flatMap((page) => page.reviews)].map((each) => [each.id, each]),
  );
  return (
    <Section
      title="Reviews"
      about={
        rating.average !== null && (
          <span className="row wrap">
            <Rating value={rating.average} /> {rating.average} of 5, from {count(rating.count, 'review')}
          </span>
        )
      }
      action={
        user ? (
          <Button ref={writeButton} look={own ? 'plain' : 'primary'} onClick={() => writeReview(name, own)}>
            {own ? 'Edit your review' : 'Write a review'}
          </Button>
        ) : (
          <Link className="button" href={signInPath(pathTo(template, 'reviews', version))}>
            Sign in to review
          </Link>
        )
      }
    >
      {reviews.size === 0 ? (
        <p className="card padded muted">Nobody has reviewed it yet.</p>
      ) : (
        <ul className="card list" aria-label="Reviews">
          {Array.from(reviews, ([id, review]) => (
            <ReviewItem key={id} name={name} review={review} onDeleted={() => writeButton.current?.focus()} />
          ))}
        </ul>
      )}
      <More loadMore={loadMore} />
    </Section>
  );
}

function ReviewItem({
  name,
  review,
  onDeleted,
}: {
  name: string;
  review: Review;
  onDeleted(): void;
}): ReactNode {
  const { id, author, rating, text, helpful, voted, createdAt, updatedAt } = review;
  const { user } = useSession();
  const isOwn = Boolean(user && author?.id === user.id);
  const path = `/${name}/reviews/${id}`;
  const remove = async (): Promise<void> => {
    const isDeleted = await openForm({
      title: 'Delete this review?',
      submit: 'Delete review',
      isDestructive: true,
      body: <p>Its rating and its votes go with it.</p>,
      onSubmit: () => change('DELETE', path).then(() => true),
    });
    if (isDeleted) onDeleted();
  };
  return (
    <li className="stack tight template-review">
      <div className="row top">
        <div className="row wrap grow">
          {author && <Avatar userId={author.id} name={author.name} />}
          <strong>{author?.name ?? 'A user'}</strong>
          {isOwn && <Badge tone="accent">Yours</Badge>}
          <Rating value={rating} />
          <span className="hint unbroken">
            <Time at={createdAt} />
            {updatedAt !== createdAt && ' · edited'}
          </span>
        </div>
        {(isOwn || user?.role === 'admin') && (
          <IconButton
            icon={Trash2}
            label={isOwn ? 'Delete your review' : `Delete the review by ${author?.name}`}
            onClick={remove}
          />
        )}
      </div>
      {text && <p className="written">{text}</p>}
      <div className="row">
        {user && !isOwn && (
          <Button
            isSmall
            icon={ThumbsUp}
            aria-pressed={voted}
            onClick={() => change(voted ? 'DELETE' : 'PUT', `${path}/helpful`)}
          >
            Helpful
          </Button>
        )}
        {helpful > 0 && <span className="hint">{count(helpful, 'reader')} found this helpful</span>}
      </div>
    </li>
  );
}

function writeReview(name: string, own: Review | null): Promise<void> {
  return openForm({
    title: `Your review of ${name}`,
    submit: 'Save review',
    body: (
      <>
        <RatingInput initial={own?.rating ?? 0} />
        <TextArea
          name="text"
          label="Review"
          hint="Optional. Everyone who can see the template can read it."
          rows={5}
          maxLength={5000}
          defaultValue={own?.text ?? ''}
        />
      </>
    ),
    onSubmit: ({ rating, text }) =>
      change('PUT', `/${name}/review`, { rating: Number(rating), text: text?.trim() || null }),
  });
}
