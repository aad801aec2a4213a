// The only part of the player that a notebook holds as it is. It unpacks the others, with the run.

export async function start(host, parcel) {
  const bytes = Uint8Array.from(atob(parcel), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const { code, page, data } = await new Response(stream).json();
  if (!host.shadowRoot) {
    host.attachShadow({ mode: 'open' }).innerHTML = page;
    host.replaceChildren();
    const script = Object.assign(document.createElement('script'), { text: code, host, data });
    document.head.appendChild(script).remove();
  }
}
