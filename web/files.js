// The program's folders, all in memory:
//   /home/config   settings and progress, which all tabs share through localStorage
//   /home/state    the recovery copy: see TabStore
//   /opened/N      copies of the files that were dropped or picked together
//   /site          the page's own site, which only an errand fetches from
//   /tmp           nothing else
// To write anywhere but in /home/config, /home/state and /tmp is to download.

const kMostOpenedFiles = 5000;
const kMostOpenedBytes = 2 ** 30;
const kModelName = /\.(obj|gltf|glb|stl|ply)$/i; // the formats' tests hold this to their table
const kCompanionName = /\.(mtl|bin|png|jpe?g|tga|bmp|gif|psd|p[pgn]m)$/i;

function putFile(fs, path, bytes, time = 0) {
    fs.mkdirTree(path.slice(0, path.lastIndexOf('/')));
    fs.writeFile(path, bytes, {canOwn: true});
    fs.utime(path, time, time);
}

function pathsBelow(fs, folder) {
    const names = fs.analyzePath(folder).exists ? fs.readdir(folder).filter(name => !/^\.\.?$/.test(name)) : [];
    return names.map(name => `${folder}/${name}`)
        .flatMap(path => fs.isDir(fs.stat(path).mode) ? pathsBelow(fs, path) : [path]);
}

function withoutOwnFolders(message) {
    return message.replace(/(^|\s)\/(opened\/\d+|site)\//g, '$1');
}

function download(name, bytes) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 600e3); // the user may be asked where it goes
}

class Folders {
    /** `tab` is null for a page that keeps no work. */
    constructor(fs, tab) {
        this.fs = fs;
        this.tab = tab;
        this.opened = new Map(); // each N with its [{name, data}]
        this.newest = 0;
        fs.mkdirTree('/home');
    }

    async restore() {
        const takeSetting = (key, text) => putFile(this.fs, key.slice(kSettingsPrefix.length), text);
        storedWith(kSettingsPrefix + '/home/').forEach(([key, text]) => takeSetting(key, text));
        addEventListener('storage', ({key, newValue}) => {
            if (newValue !== null && key.startsWith(kSettingsPrefix + '/home/')) {
                takeSetting(key, newValue);
            }
        });
        const named = new Set();
        for (const {path, text, time} of this.tab ? this.tab.files : []) {
            putFile(this.fs, path, text, time);
            [...text.matchAll(/\/opened\/(\d+)\//g)].forEach(found => named.add(Number(found[1])));
        }
        for (const number of [...named].sort((a, b) => a - b)) {
            await this.add(number, await openedStore.read(number) || []).catch(() => {}); // it stands as a placeholder
        }
    }

    keepState() {
        const whole = path =>
            ({path, text: new TextDecoder().decode(this.fs.readFile(path)), time: +this.fs.stat(path).mtime});
        if (this.tab) {
            this.tab.keep(pathsBelow(this.fs, '/home/state').map(whole));
        }
    }

    /** Returns the name of the browser's error, or nothing. */
    write(path, bytes) {
        if (!/^\/(home\/config|home\/state|tmp)\//.test(path)) {
            download(path.split('/').pop(), bytes);
            return '';
        }
        try {
            putFile(this.fs, path, bytes, Date.now());
            if (path.startsWith('/home/config/')) {
                localStorage.setItem(kSettingsPrefix + path, new TextDecoder().decode(bytes));
            } else if (path.startsWith('/home/state/')) {
                this.keepState();
            }
            return '';
        } catch (error) {
            return error.name;
        }
    }

    async add(number, files) {
        const kept = new Map((this.opened.get(number) || []).map(file => [file.name, file]));
        for (const {name, data} of files) {
            // A File would go stale when its original is edited. Unlike `new Blob`, this copies without a pause.
            const copy = data instanceof File ? await new Response(data.stream()).blob() : data;
            kept.set(name, {name, data: copy});
            putFile(this.fs, `/opened/${number}/${name}`, new Uint8Array(await copy.arrayBuffer()));
        }
        this.opened.set(number, [...kept.values()]);
        this.newest = Math.max(this.newest, number);
    }

    /** The N and the subfolder of the models that were opened last, or nothing if there are none. */
    placeOfLastModels() {
        for (const [number, files] of [...this.opened].reverse()) {
            const models = files.filter(({name}) => kModelName.test(name));
            const folders = new Set(models.map(({name}) => name.slice(0, name.lastIndexOf('/') + 1)));
            if (folders.size > 1) {
                throw new Error('the last models lie in several folders. Open their folder again, with these in it');
            }
            if (folders.size === 1) {
                return {number, folder: [...folders][0]};
            }
        }
        return null;
    }

    /** Takes in [{name, data}], with folders in the names. Gives the paths to open. */
    async receive(given, warnOfStorage) {
        if (given.length > kMostOpenedFiles || given.reduce((sum, {data}) => sum + data.size, 0) > kMostOpenedBytes) {
            throw new Error(`the limit is ${kMostOpenedFiles} files and 1 GiB at a time`);
        }
        const joined = given.every(({name}) => kCompanionName.test(name)) ? this.placeOfLastModels() : null;
        const {number, folder} = joined || {number: openedStore.nextNumber(this.newest), folder: ''};
        const files = given.map(({name, data}) => ({name: folder + name, data}));
        await this.add(number, files);
        if (this.tab) {
            const words = 'The browser does not let this page store the files, so they will be gone after a reload.';
            openedStore.write(number, this.opened.get(number)).catch(() => warnOfStorage(words));
        }
        return [...new Set(files.map(({name}) => `/opened/${number}/${joined ? name : name.split('/')[0]}`))];
    }

    /** For an errand, by path. */
    blobs() {
        const blobs = new Map(pathsBelow(this.fs, '/home').map(path => [path, new Blob([this.fs.readFile(path)])]));
        this.opened.forEach(
            (files, number) => files.forEach(({name, data}) => blobs.set(`/opened/${number}/${name}`, data)));
        return blobs;
    }
}
