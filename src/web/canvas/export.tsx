import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { download } from '../ui/download.ts';
import type { Picture } from './board.ts';
import { type Box, boundsOf } from './cards.ts';
import { colourResolver } from './colours.ts';
import { Scene } from './scene.tsx';

const MARGIN = 64;
/** What every browser's canvas can hold. */
const MAX_SIDE = 16_000;
const MAX_PIXELS = 64_000_000;

export function exportSvg(picture: Picture, name: string): void {
  download(
    `${name}.svg`,
    new Blob([draw(picture, boundsOf(picture.cards.values(), MARGIN))], { type: 'image/svg+xml' }),
  );
}

/** At twice the size, or as large as fits. */
export async function exportPng(picture: Picture, name: string): Promise<void> {
  const bounds = boundsOf(picture.cards.values(), MARGIN);
  const { width, height } = bounds;
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(draw(picture, bounds))}`;
  await image.decode();
  const scale = Math.min(2, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${name}.png`, await canvas.convertToBlob());
}

function draw({ cards, edges }: Picture, bounds: Box): string {
  const holder = document.createElement('div');
  const root = createRoot(holder);
  const { x, y, width, height } = bounds;
  flushSync(() =>
    root.render(
      <svg viewBox={`${x} ${y} ${width} ${height}`} width={width} height={height}>
        <title>The types of a GraphQL schema</title>
        <rect {...bounds} fill="var(--sunken)" />
        <Scene cards={cards} edges={edges} view={bounds} detail="full" />
      </svg>,
    ),
  );
  const markup = new XMLSerializer().serializeToString(holder.firstChild as Node);
  root.unmount();
  return markup.replace(/var\(--[\w-]+\)/g, colourResolver());
}
