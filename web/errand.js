// An errand: a second copy of the program in a worker, which ends with its one job and so gives its memory back.

/** The worker's script, with putFile and loadGlue. It must use nothing else of the page. */
function errandMain() {
    /** Gives the bytes at an address, or throws the file system's error. */
    function fetchNow(fs, address) {
        const kErrnoOfStatus = {401: 2, 403: 2, 404: 44, 410: 44}; // WASI's EACCES and ENOENT
        const kEio = 29;
        const request = new XMLHttpRequest();
        request.open('GET', address, false);
        request.responseType = 'arraybuffer';
        try {
            request.send();
        } catch {
            throw new fs.ErrnoError(kEio);
        }
        // Some hosts answer every address with their front page.
        const isPage = /html/.test(request.getResponseHeader('Content-Type'));
        const status = request.status === 200 && isPage ? 404 : request.status;
        if (status !== 200) {
            throw new fs.ErrnoError(kErrnoOfStatus[status] || kEio);
        }
        return new Uint8Array(request.response);
    }

    /** Calls `bring` with the plain form of each path, before the program first learns anything about it. */
    function beforeFirstUse(fs, bring) {
        const errors = new Map();
        const prepare = asked => {
            const escaped = asked.split('/').filter(Boolean).map(encodeURIComponent).join('/');
            const path = decodeURIComponent(new URL(`file:///${escaped}`).pathname);
            if (!errors.has(path)) {
                errors.set(path, null);
                try {
                    bring(path);
                } catch (error) {
                    errors.set(path, error);
                }
            }
            if (errors.get(path)) {
                throw errors.get(path);
            }
        };
        for (const name of ['stat', 'open']) {
            const plain = fs[name];
            fs[name] = (path, ...rest) => {
                if (typeof path === 'string') {
                    prepare(path);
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
            const fs = program.FS;
            blobs.forEach((blob, path) => putFile(fs, path, ''));
            beforeFirstUse(fs, path => {
                if (blobs.has(path)) {
                    putFile(fs, path, new Uint8Array(new self['FileReaderSync']().readAsArrayBuffer(blobs.get(path))));
                } else if (place.site && /^\/site\/.*\.[^/]+$/.test(path) && !fs.analyzePath(path).exists) {
                    const bytes =
                        fetchNow(fs, origin + path.slice('/site'.length).split('/').map(encodeURIComponent).join('/'));
                    fetched.push({path, bytes});
                    putFile(fs, path, bytes);
                }
            });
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
        loadGlue()({page, instantiateWasm, preRun, noExitRuntime: true}).then(resolve, reject);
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
        worker.postMessage({...job, blobs: folders.blobs(), origin: location.origin}, [job.request.buffer]);
    }
    return errand;
}
