const MOST_FOUND = 100;

const search = document.querySelector('nav input');
const coordinates = Array.from(document.querySelectorAll('section, section > dl > dt'), ({ id }) => id);

function itemFor(coordinate) {
  const item = document.createElement('li');
  item.append(
    Object.assign(document.createElement('a'), { href: `#${coordinate}`, textContent: coordinate }),
  );
  return item;
}

search.hidden = false;
search.addEventListener('input', () => {
  const wanted = search.value.trim().toLowerCase();
  const found = wanted ? coordinates.filter((coordinate) => coordinate.toLowerCase().includes(wanted)) : [];
  const items = found
    .sort((a, b) => a.length - b.length)
    .slice(0, MOST_FOUND)
    .map(itemFor);
  if (wanted && items.length === 0)
    items.push(Object.assign(document.createElement('li'), { textContent: 'Nothing found.' }));
  document.querySelector('nav .found').replaceChildren(...items);
  document.querySelector('nav .contents').hidden = wanted !== '';
});
