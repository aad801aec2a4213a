// The only part of the player that a notebook holds as it is. It unpacks the others, with the run.

export async function start(host, digits, parcel) {
  // See Base85.java. The highest digit fills the last group.
  const bytes = parcel.match(/.{1,5}/g).flatMap((group) => {
    const number = [...group.padEnd(5, '~')].reduce((sum, it) => sum * 85 + digits.indexOf(it), 0);
    return [24, 16, 8, 0].slice(0, group.length - 1).map((shift) => number >>> shift);
  });
  const stream = new Blob([Uint8Array.from(bytes)])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'));
  const { code, page, data } = await new Response(stream).json();
  if (!host.shadowRoot) {
    host.attachShadow({ mode: 'open' }).innerHTML = page;
    host.replaceChildren();
    const script = Object.assign(document.createElement('script'), { text: code, host, data });
    document.head.appendChild(script).remove();
  }
}
