import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { lookOf } from '../analysis/kinds.tsx';
import { useTheme } from '../shell/theme.ts';
import { trackDrag } from '../ui/drag.ts';
import type { Picture } from './board.ts';
import type { Camera } from './camera.ts';
import { boundsOf } from './cards.ts';
import { colourResolver } from './colours.ts';

const WIDTH = 128;
const HEIGHT = 76;
const DENSITY = 2;

/** For the pointer alone: the keyboard has search, and the arrow keys. */
export function Minimap({ cards, camera }: { cards: Picture['cards']; camera: Camera }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { theme } = useTheme();
  useStore(camera.store);
  const { scale, left, top } = useMemo(() => {
    const { x, y, width, height } = boundsOf(cards.values(), 80);
    const scale = Math.min(WIDTH / width, HEIGHT / height);
    return { scale, left: x - (WIDTH / scale - width) / 2, top: y - (HEIGHT / scale - height) / 2 };
  }, [cards]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the colours depend on the theme
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    const resolve = colourResolver();
    pen.reset();
    pen.scale(DENSITY * scale, DENSITY * scale);
    pen.globalAlpha = 0.45;
    for (const { card, x, y, width, height } of cards.values()) {
      pen.fillStyle = resolve(lookOf(card.type).colour);
      pen.fillRect(x - left, y - top, width, height);
    }
  }, [cards, scale, left, top, theme]);

  const steer = (press: PointerEvent<HTMLElement>): void => {
    const frame = press.currentTarget.getBoundingClientRect();
    const move = ({ clientX, clientY }: { clientX: number; clientY: number }): void =>
      camera.centreOn({ x: left + (clientX - frame.left) / scale, y: top + (clientY - frame.top) / scale });
    move(press);
    trackDrag(press, { move, end: () => undefined });
  };
  const { x, y, width, height } = camera.view;
  return (
    <div
      className="minimap floating"
      style={{ width: WIDTH, height: HEIGHT }}
      onPointerDown={steer}
      aria-hidden
    >
      <canvas ref={canvas} width={WIDTH * DENSITY} height={HEIGHT * DENSITY} />
      <div
        style={{
          left: (x - left) * scale,
          top: (y - top) * scale,
          width: width * scale,
          height: height * scale,
        }}
      />
    </div>
  );
}
