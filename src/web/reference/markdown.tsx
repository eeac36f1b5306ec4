import './prose.css';
import { memo, type ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';

const PLUGINS = [remarkGfm];

/** A relative link would lead into this app, where its author cannot have meant it to. */
const allowedUrl = (url: string): string | undefined =>
  /^(https?:\/\/|mailto:)/i.test(url) ? url : undefined;

export function OutwardLink({
  href,
  children,
}: {
  href?: string | undefined;
  children?: ReactNode;
}): ReactNode {
  if (!href || !allowedUrl(href)) return children;
  return (
    <a href={href} target="_blank" rel="noopener noreferrer nofollow">
      {children}
    </a>
  );
}

const Subheading = ({ children }: { children?: ReactNode }): ReactNode => (
  <p>
    <strong>{children}</strong>
  </p>
);

const COMPONENTS: Components = {
  a: OutwardLink,
  // Loading an image would tell its host who reads the docs.
  img: ({ src, alt }) => <OutwardLink href={src}>{alt || 'Image'}</OutwardLink>,
  input: ({ checked }) => (checked ? '☑' : '☐'),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, Subheading])),
};

/** A document's headings are real ones, each a level down, since the page has the first. */
const DOCUMENT_COMPONENTS: Components = { ...COMPONENTS, h1: 'h2', h2: 'h3', h3: 'h4' };

/** Parsing time can grow faster than the text, and a description is anyone's to write. */
export const MOST_PARSED = 10_000;
const TOO_DEEP = /^[ \t>*+\-\d.)]{100}/m;

/** It makes React elements and never HTML, so markup in a description is shown as the text that it is. */
export const Markdown = memo(function Markdown({
  text,
  isDocument,
}: {
  text: string | null;
  isDocument?: boolean;
}): ReactNode {
  if (!text) return null;
  if (text.length > MOST_PARSED || TOO_DEEP.test(text)) return <p className="prose verbatim">{text}</p>;
  return (
    <div className="prose">
      <ReactMarkdown
        remarkPlugins={PLUGINS}
        components={isDocument ? DOCUMENT_COMPONENTS : COMPONENTS}
        urlTransform={allowedUrl}
      >
        {text}
      </ReactMarkdown>
    </div>
  );
});
