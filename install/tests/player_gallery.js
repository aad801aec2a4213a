// Takes a player through all its steps, and measures each. See test_player_gallery.py.
async (host) => {
  const LEAST_TYPE = 11;
  const find = (selector) => host.shadowRoot.querySelector(selector);
  const all = (selector, root = host.shadowRoot) => [...root.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const inside = (inner, outer, slack = 1) =>
    inner.left >= outer.left - slack &&
    inner.right <= outer.right + slack &&
    inner.top >= outer.top - slack &&
    inner.bottom <= outer.bottom + slack;
  const meet = (a, b) =>
    a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  const type = (element) => parseFloat(getComputedStyle(element).fontSize);

  // A piece never changes, so it is measured once.
  const known = new WeakMap();
  const measure = (group) => {
    const zone = group.querySelector('.zone');
    const texts = all('text', group);
    const line = zone ? null : group.querySelector('path');
    const point = (length) => {
      const { x, y } = line.getPointAtLength(length).matrixTransform(line.getScreenCTM());
      return { left: x, right: x, top: y, bottom: y };
    };
    return {
      whole: box(group),
      zone: zone && box(zone),
      slot: zone?.dataset.slot,
      isRow: texts.some((text) => text.matches('.e') && /^\d/.test(text.textContent)),
      words: texts.map((text) => text.textContent),
      smallest: Math.min(...texts.map((text) => type(text) * text.getScreenCTM().a)),
      arrow: line && [point(0), point(line.getTotalLength())],
    };
  };

  // Whether a reference that the current frame reaches ends in an ellipsis, and not in an arrow.
  const isCut = (pieces, things) => {
    const level = (name) =>
      pieces.find((it) => !it.zone && it.words[0]?.split(' ').includes(name))?.whole;
    const [top, frame] = [level('SP'), level('FP') ?? level('SP')];
    const reached = things.filter(
      ({ isRow, zone }) =>
        isRow && top && zone.left > top.right && zone.left < top.right + 120 &&
        zone.bottom > top.top + 4 && zone.top < frame.bottom - 4,
    );
    for (const { zone } of reached) {
      for (const { arrow } of pieces.filter((it) => it.arrow && inside(it.arrow[0], zone))) {
        const target = things.find((it) => inside(arrow[1], it.zone, 5));
        if (target && !reached.includes(target)) {
          reached.push(target);
        }
      }
    }
    return reached.some((it) => it.words.includes('…'));
  };

  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const walk = { faults: [], cut: [], objects: [], moves: 0 };
  const slider = find('#slider');
  const [player, sight] = [box(find('.player')), box(find('#sight'))];
  let places = new Map();
  for (let step = 0; step <= Number(slider.max); step++) {
    slider.value = step;
    slider.dispatchEvent(new Event('input'));
    const check = (holds, fault) => holds || walk.faults.push(`step ${step}: ${fault}`);
    const pieces = all('#memory > g').map(
      (group) => known.get(group) ?? known.set(group, measure(group)).get(group),
    );
    const things = pieces.filter((it) => it.zone);
    const objects = things.filter((it) => !it.isRow);
    check(host.offsetHeight <= innerHeight, 'the player is higher than the pane');
    check(inside(box(find('#sight')), sight, 0), 'the picture has moved');
    check(pieces.every((it) => inside(it.whole, sight, 2)), 'the picture is cut off');
    check(pieces.every((it) => it.smallest >= LEAST_TYPE - 0.01), 'the picture is too small');
    check(!things.some((a) => things.some((b) => a !== b && meet(a.zone, b.zone))), 'boxes meet');
    const now = find('#code .now');
    check(!now || inside(box(now), box(find('#code'))), 'the instruction is out of sight');
    check(!now || now.offsetHeight < 20, 'the instruction is broken in two');

    const said = find('#omissions').textContent.match(/^Folded:.*?(\d+) heap object/)?.[1] ?? 0;
    const [, live] = find('#memory').ariaLabel.match(/(\d+) heap object/);
    check(objects.length + Number(said) === Number(live), 'objects are missing without a word');
    if (isCut(pieces, things)) {
      walk.cut.push(step);
    }
    const before = places;
    places = new Map(objects.map(({ slot, zone }) => [slot, `${zone.left} ${zone.top}`]));
    walk.moves += [...places].some(([slot, place]) => (before.get(slot) ?? place) !== place);
    walk.objects.push(objects.length);
  }
  for (const part of all('button, select, #slider, #output, #registers, #source')) {
    if (part.checkVisibility() && !inside(box(part), player)) {
      walk.faults.push(`${part.id} is cut off`);
    }
  }
  if (all('.player :not(svg *)').some((it) => it.checkVisibility() && type(it) < LEAST_TYPE)) {
    walk.faults.push('some text is too small');
  }
  return walk;
}
