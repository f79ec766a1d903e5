// What scripts/make_page.py adds to these scripts.
declare function loadGlue(): (settings: object) => Promise<any>;
declare const kBinary: {address: string, size: number};

// What browsers have, and TypeScript 4.8 does not know of.
declare const DecompressionStream: new (format: 'gzip') => TransformStream;
