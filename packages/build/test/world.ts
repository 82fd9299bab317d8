export const WIT = `package demo:game@1.2.0;

interface types {
  record point { x: f32, the-y: f32, label: option<string> }
  enum mood { happy, very-sad }
  flags access { can-read, can-write }
  variant event { quit, moved(point), nested(option<option<u8>>) }
  type points = list<point>;
  record error { code: u64 }
}

interface host {
  use types.{point, mood};
  resource canvas {
    constructor(width: u32);
    draw: func(at: point);
    shared: static func() -> canvas;
  }
  show-message: func(who: string, mood: mood) -> bool;
  pixels: func(of: borrow<canvas>) -> list<u8>;
}

interface engine {
  use types.{event, points, access, error};
  use host.{canvas};
  record point { z: s64 }
  resource game {
    constructor(on: canvas);
    step: func(event: event) -> result<points, error>;
    load: static func(bytes: list<u8>) -> game;
  }
  rights: func(game: borrow<game>) -> access;
  all: func(new: point) -> tuple<char, list<result<_, string>>, list<f64>>;
}

world app {
  import host;
  import log-line: func(text: string);
  export engine;
  export %interface: func() -> u32;
}`;

/** A component with dummy code for a world, by jco. */
export async function componentOf(witSource) {
  const { componentEmbed, componentNew } = await import('@bytecodealliance/jco-transpile/wasm-tools');
  return componentNew(await componentEmbed({ witSource, dummy: true }));
}
