// An errand: a second copy of the program in a worker, which ends with its one job and so gives its memory back.

/** The worker's script, with putFile and loadGlue. It must use nothing else of the page. */
function errandMain() {
    /** Makes a path below /site fetch its file when it is first asked about. */
    function fetchWhenAsked(fs, origin, fetched) {
        const kErrnoOfStatus = {401: 2, 403: 2, 404: 44, 410: 44}; // WASI's EACCES and ENOENT
        const kEio = 29;
        const errors = new Map();
        const bring = asked => {
            const url = new URL(asked.split('/').map(encodeURIComponent).join('/').replace(/\/+/g, '/'), origin);
            const path = decodeURIComponent(url.pathname);
            if (/^\/site\/.*\.[^/]+$/.test(path) && !errors.has(path) && !fs.analyzePath(path).exists) {
                const request = new XMLHttpRequest();
                request.open('GET', origin + url.pathname.slice('/site'.length), false);
                request.responseType = 'arraybuffer';
                try {
                    request.send();
                } catch {
                    // Its status is 0.
                }
                // Some hosts answer every address with their front page.
                const isPage = /html/.test(request.getResponseHeader('Content-Type'));
                const status = request.status === 200 && isPage ? 404 : request.status;
                errors.set(path, status === 200 ? 0 : kErrnoOfStatus[status] || kEio);
                if (status === 200) {
                    fetched.push({path, bytes: new Uint8Array(request.response)});
                    putFile(fs, path, fetched[fetched.length - 1].bytes);
                }
            }
            if (errors.get(path)) {
                throw new fs.ErrnoError(errors.get(path));
            }
        };
        for (const name of ['stat', 'open']) {
            const plain = fs[name];
            fs[name] = (path, ...rest) => {
                if (typeof path === 'string' && path.startsWith('/site/')) {
                    bring(path);
                }
                return plain(path, ...rest);
            };
        }
    }

    onmessage = async ({data: {binary, work, request, blobs, place, origin}}) => {
        const fetched = [];
        let reply = null;
        try {
            const report = fraction => postMessage({fraction});
            const program = await instantiate(binary, {appleKeys: false, place, report}, {});
            for (const [folder, files] of Object.entries(blobs)) {
                program.FS.mkdirTree(folder);
                program.FS.mount(program.WORKERFS, {blobs: files}, folder);
            }
            if (place.site) {
                fetchWhenAsked(program.FS, origin, fetched);
            }
            reply = program.runErrand(work, request);
        } finally {
            const moved = [reply, ...fetched.map(({bytes}) => bytes)].filter(Boolean).map(({buffer}) => buffer);
            postMessage({reply, fetched}, {transfer: moved});
        }
    };
}

/** Starts a copy of the program. `page` is what it calls. */
function instantiate(binary, page, environment) {
    return new Promise((resolve, reject) => {
        const instantiateWasm = (imports, ready) => {
            WebAssembly.instantiate(binary, imports).then(instance => ready(instance, binary), reject);
            return {};
        };
        const preRun = [program => Object.assign(program.ENV, {HOME: '/home'}, environment)];
        loadGlue()({page, instantiateWasm, preRun}).then(resolve, reject);
    });
}

let errandScript = null;

/** Where the host allows no worker, the errand ends at once with no reply. */
function sendErrand(job, folders, whenDone) {
    // From a blob, a worker runs from file:// too, and is bound by the page's Content-Security-Policy.
    const parts = [loadGlue, instantiate, putFile, `(${errandMain})();`];
    errandScript = errandScript || URL.createObjectURL(new Blob([parts.join('\n')], {type: 'text/javascript'}));
    const worker = unlessRefused(() => new Worker(errandScript), null);
    const errand = {fraction: 0, finished: worker === null, reply: null, stop: () => worker && worker.terminate()};
    const finish = ({reply = null, fetched = []}) => {
        fetched.forEach(({path, bytes}) => putFile(folders.fs, path, bytes));
        Object.assign(errand, {reply, finished: true});
        errand.stop();
        whenDone();
    };
    if (worker) {
        worker.onmessage = ({data}) => 'fraction' in data ? errand.fraction = data.fraction : finish(data);
        worker.onerror = () => finish({});
        worker.postMessage({...job, blobs: folders.blobs(), origin: location.origin});
    }
    return errand;
}
