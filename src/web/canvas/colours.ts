/** The present value of a colour such as `var(--blue)`, for where CSS does not reach. */
export function colourResolver(): (colour: string) => string {
  const known = new Map<string, string>();
  return (colour) => {
    if (!known.has(colour)) {
      const probe = document.body.appendChild(document.createElement('span'));
      probe.style.color = colour;
      known.set(colour, getComputedStyle(probe).color);
      probe.remove();
    }
    return known.get(colour) as string;
  };
}
