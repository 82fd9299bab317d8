// A service for componentize-js. Each path does one thing that the tests look at.
let served = 0;

const routes = {
  '/': () => new Response(`request ${++served}`, { headers: { 'x-served-by': 'guest' } }),
  '/describe': async (request) =>
    Response.json({
      method: request.method,
      url: request.url,
      headers: [...request.headers],
      body: await request.text(),
    }),
  '/echo': (request) => new Response(request.body),
  '/count': async (request) => {
    const reader = request.body.getReader();
    let length = 0;
    for (let chunk; (chunk = (await reader.read()).value);) length += chunk.length;
    return new Response(String(length));
  },
  '/forward': async (request, url) => {
    try {
      const body = request.method === 'POST' ? await request.text() : undefined;
      const reply = await fetch(url.searchParams.get('to'), { method: request.method, body });
      return Response.json({ status: reply.status, location: reply.headers.get('location'), body: await reply.text() });
    } catch (error) {
      return Response.json({ error: error.message });
    }
  },
  '/endless': () =>
    new Response(new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(16_384)) })),
  '/spin': () => {
    for (;;) served++;
  },
  '/sleep': () => new Promise((resolve) => setTimeout(resolve, 1e7)),
};

addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  event.respondWith(routes[url.pathname]?.(event.request, url) ?? new Response(null, { status: 404 }));
});
