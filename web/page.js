// Loads the program, and joins it to the page. scripts/make_page.py adds loadGlue and kBinary to these files.

/** From beside the page, or in the single file from its own text. */
async function loadBinary() {
    const response = await fetch(kBinary.address || document.getElementById('binary').textContent);
    if (!response.ok) {
        throw new Error(`${kBinary.address} is missing (${response.status}).`);
    }
    let loaded = 0;
    const counter = new TransformStream({
        transform(piece, stream) {
            loaded += piece.length;
            cover.showProgress(loaded / kBinary.size);
            stream.enqueue(piece);
        }
    });
    // It is stored compressed, since many hosts compress nothing. Some undo that on the way.
    const stored = await new Response(response.body.pipeThrough(counter)).blob();
    const isPlain = new Uint8Array(await stored.slice(0, 1).arrayBuffer())[0] === 0;
    const plain = isPlain ? stored.stream() : stored.stream().pipeThrough(new DecompressionStream('gzip'));
    return WebAssembly.compile(await new Response(plain).arrayBuffer());
}

/** As LinkPlace in app/platform/os/system.h. */
function linkPlace() {
    const served = location.protocol.startsWith('http');
    const folder = location.pathname.slice(0, location.pathname.lastIndexOf('/'));
    const site = served ? '/site' : '';
    return {
        address: location.href.split('#')[0],
        site,
        folder: served ? site + unlessRefused(() => decodeURIComponent(folder), folder) : ''
    };
}

/** Whenever the page is hidden, it may be closed with no further word. */
function keepWorkWhenHidden(program, loop, folders) {
    const {tab} = folders;
    const keep = () => {
        const unsaved = loop.failed || program.prepareToLeave();
        unlessRefused(() => folders.keepState());
        return !tab || tab.setLeft(unsaved);
    };
    tab?.lock();
    document.addEventListener('visibilitychange', () => document.hidden && keep());
    addEventListener('beforeunload', event => {
        if (!keep()) {
            event.preventDefault(); // the browser asks
        }
    });
    addEventListener('pagehide', () => {
        keep();
        tab?.unlock();
    });
    addEventListener('pageshow', event => event.persisted && tab?.lock());
}

async function main() {
    if (typeof DecompressionStream === 'undefined' || !window.WebAssembly || !('Exception' in WebAssembly)) {
        throw new Error('This browser is too old, or has WebAssembly turned off.');
    }
    const canvas = document.querySelector('canvas');
    const loop = new Loop(canvas);
    const keyboard = new Keyboard(canvas, loop);
    const binary = await loadBinary();
    const place = linkPlace();
    const receive = async coming => {
        try {
            const files = await coming;
            return files.length > 0 ? await folders.receive(files, words => loop.refuse(words, true)) : [];
        } catch (error) {
            loop.refuse(`The files cannot be opened: ${error.message}`);
            return [];
        }
    };
    // What the program calls: see app/platform/os/systems/web*.cpp and app/platform/gl/web/.
    const page = {
        canvas,
        place,
        appleKeys: keyboard.appleKeys,
        offers: name => canvas.getContext('webgl2').getExtension(name) !== null,
        takeEvents: () => loop.events.splice(0),
        present: () => loop.present(),
        fail: cause => loop.fail(cause),
        setTitle: title => document.title === title || (document.title = title),
        setTyping: typing => keyboard.setTyping(typing),
        readClipboard: () => keyboard.readClipboard(),
        writeClipboard: text => keyboard.writeClipboard(text),
        withoutOwnFolders,
        writeFile: (path, bytes) => folders.write(path, bytes),
        sendErrand: (work, request) => sendErrand({binary, work, request, place}, folders, () => loop.wake()),
        pickFiles(wholeFolder) {
            const picking = {paths: null};
            receive(pickedFiles(wholeFolder)).then(paths => picking.paths = paths);
            return picking;
        },
    };
    // Tests set viewlabProbe.environment before the page loads.
    const probe = window['viewlabProbe'] || {environment: {}};
    const program = await instantiate(binary, page, probe.environment);
    probe.files = program.FS;

    // Course notes must show their own scene each time.
    const embedded = program.isEmbedded(location.hash);
    const tab = embedded ? null : new TabStore();
    const lastLink = await tab?.takeOver();
    const folders = new Folders(program.FS, tab);
    await folders.restore();
    const arrival = performance.getEntriesByType('navigation').map(entry => entry['type']).pop();
    const refusal = program.start(location.hash, lastLink === location.hash && arrival !== 'navigate');
    if (refusal) {
        tab?.setLeft(tab.files.length > 0);
        cover.say(refusal);
        return;
    }
    loop.start(program);
    keyboard.listen(program.browserKeeps);
    listenToPointers(canvas, loop, keyboard);
    listenForDrops(async coming => {
        const paths = await receive(coming);
        if (paths.length > 0) {
            loop.post({kind: 'drop', paths});
        }
    });
    addEventListener('hashchange', () => {
        if (program.isEmbedded(location.hash) === embedded) {
            loop.post({kind: 'link', link: location.hash});
        } else {
            location.reload();
        }
    });
    keepWorkWhenHidden(program, loop, folders);
}

main().catch(error => cover.say(`viewlab cannot start. ${error.message || error}`));
