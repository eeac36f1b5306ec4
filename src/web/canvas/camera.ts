import { select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity } from 'd3-zoom';
import { createStore } from 'zustand';
import type { Box, Point } from './cards.ts';

export interface CameraState {
  /** A point of the canvas is on screen at `k` times itself, plus `x` and `y`. */
  transform: ZoomTransform;
  width: number;
  height: number;
}

const LEAST_ZOOM = 0.03;
const MOST_ZOOM = 2;
/** Below this the fields cannot be read. */
export const READABLE_ZOOM = 0.5;
/** Clear of the tools that float over the canvas. */
const INSET = { top: 54, left: 54, bottom: 94, right: 40 };

/** What part of the canvas is on screen. It outlives the element, so the view is kept while another tab is shown. */
export class Camera {
  readonly store = createStore<CameraState>(() => ({ transform: zoomIdentity, width: 0, height: 0 }));
  /** The layout that the view was last fitted to. */
  fittedLayout = -1;
  #element: SVGSVGElement | undefined;

  readonly #zoom = zoom<SVGSVGElement, unknown>()
    .scaleExtent([LEAST_ZOOM, MOST_ZOOM])
    .clickDistance(4)
    .wheelDelta(({ deltaY }: WheelEvent) => -Math.max(-30, Math.min(30, deltaY)) / 100)
    .filter((event: MouseEvent) =>
      event.type === 'wheel'
        ? event.ctrlKey || event.metaKey
        : event.button !== 2 && !(event.target as Element).closest('[data-grip]'),
    )
    .on('zoom', ({ transform }) => this.store.setState({ transform }));

  /** Scrolling pans, and pinching or scrolling with Ctrl zooms. Gives the function that lets go of the element. */
  attach(element: SVGSVGElement): () => void {
    this.#element = element;
    const pan = (event: WheelEvent): void => {
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) this.panBy(event.deltaX, event.deltaY);
    };
    select(element).call(this.#zoom).on('dblclick.zoom', null).on('wheel.pan', pan, { passive: false });
    this.#set(this.store.getState().transform);
    const observer = new ResizeObserver(() => {
      const { width } = this.store.getState();
      this.store.setState({ width: element.clientWidth, height: element.clientHeight });
      // What was in the middle stays there when a pane opens beside it.
      if (width > 0) this.panBy((width - element.clientWidth) / 2, 0);
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      this.#element = undefined;
    };
  }

  /** In the canvas's own units. */
  get view(): Box {
    const { transform, width, height } = this.store.getState();
    const [x, y] = transform.invert([0, 0]);
    return { x, y, width: width / transform.k, height: height / transform.k };
  }

  pointUnder({ clientX, clientY }: { clientX: number; clientY: number }): Point & { isInside: boolean } {
    const { left = 0, top = 0 } = this.#element?.getBoundingClientRect() ?? {};
    const { transform, width, height } = this.store.getState();
    const [across, down] = [clientX - left, clientY - top];
    const [x, y] = transform.invert([across, down]);
    return { x, y, isInside: across >= 0 && down >= 0 && across <= width && down <= height };
  }

  /** In pixels of the screen. */
  panBy(x: number, y: number): void {
    const { transform } = this.store.getState();
    this.#set(transform.translate(-x / transform.k, -y / transform.k));
  }

  zoomBy(factor: number): void {
    if (this.#element) select(this.#element).call(this.#zoom.scaleBy, factor);
  }

  centreOn({ x, y }: Point): void {
    if (this.#element) select(this.#element).call(this.#zoom.translateTo, x, y);
  }

  /** Shows all of a box. If that needs a zoom under `least`, it shows the part around `anchor` at that zoom. */
  fit(box: Box, least: number = LEAST_ZOOM, anchor: Box = box): void {
    const room = this.#room();
    const k = Math.max(least, Math.min(1, room.width / box.width, room.height / box.height));
    const offset = (axis: 'x' | 'y', size: 'width' | 'height'): number => {
      const spare = room[size] - box[size] * k;
      const aroundAnchor = (room[size] - anchor[size] * k) / 2 - (anchor[axis] - box[axis]) * k;
      return (
        room[axis] - box[axis] * k + (spare >= 0 ? spare / 2 : Math.max(spare, Math.min(0, aroundAnchor)))
      );
    };
    this.#set(zoomIdentity.translate(offset('x', 'width'), offset('y', 'height')).scale(k));
  }

  /** Moves as little as it takes to show a box, or centres one that is far away. */
  reveal(box: Box): void {
    const { transform } = this.store.getState();
    const room = this.#room();
    const [left, top] = transform.apply([box.x, box.y]);
    const excess = (start: number, length: number, from: number, space: number): number =>
      Math.min(start - from, Math.max(0, start + length - from - space));
    const [x, y] = [
      excess(left, box.width * transform.k, room.x, room.width),
      excess(top, box.height * transform.k, room.y, room.height),
    ];
    if (Math.abs(x) < room.width / 2 && Math.abs(y) < room.height / 2) this.panBy(x, y);
    else this.centreOn({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  }

  /** Also comes close enough to read it. */
  approach(box: Box): void {
    if (this.store.getState().transform.k < READABLE_ZOOM) this.fit(box);
    else this.reveal(box);
  }

  #room(): Box {
    const { width, height } = this.store.getState();
    return {
      x: INSET.left,
      y: INSET.top,
      width: Math.max(1, width - INSET.left - INSET.right),
      height: Math.max(1, height - INSET.top - INSET.bottom),
    };
  }

  #set(transform: ZoomTransform): void {
    if (this.#element) select(this.#element).call(this.#zoom.transform, transform);
  }
}
