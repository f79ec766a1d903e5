// What outlasts the page. A browser may refuse any of it, so reading gives nothing then, and writing throws.

const kSettingsPrefix = 'viewlab:';
const kLeftPrefix = 'viewlab left:';

/** What `read` returns, or `otherwise` if the browser refuses. */
function unlessRefused(read, otherwise) {
    try {
        return read();
    } catch {
        return otherwise;
    }
}

function storedWith(prefix) {
    const entries = unlessRefused(() => Object.entries(localStorage), []);
    return entries.filter(([key]) => key.startsWith(prefix));
}

/**
 * This tab's state folder. It lies in sessionStorage, which ends with the tab. So unsaved work is also left in
 * localStorage, where a new tab finds it once this page no longer holds the lock of the same name.
 */
class TabStore {
    constructor() {
        // The frames of one page share their sessionStorage.
        this.key = 'viewlab tab' + (window.top === window ? '' : location.hash);
        // New for each load, since a duplicated tab starts with a copy of sessionStorage.
        this.leftKey = `${kLeftPrefix}${Date.now()} ${Math.random()}`;
        this.files = [];
        this.unlock = () => {};
    }

    /** Takes what this tab had, or else what a closed one left. Gives the link that this tab had, if any. */
    async takeOver() {
        const own = unlessRefused(() => JSON.parse(sessionStorage.getItem(this.key)), null);
        const locks = await navigator['locks']?.query().catch(() => null);
        const isTakeable = ([key, text]) => own ? key === own.leftKey && text === JSON.stringify(own.files) :
                                                  !locks?.held.some(({name}) => name === key);
        const left = storedWith(kLeftPrefix).filter(isTakeable).sort().pop();
        this.files = own ? own.files : unlessRefused(() => JSON.parse(left[1]), []);
        unlessRefused(() => {
            this.keep(this.files);
            localStorage.removeItem(left[0]);
        });
        return own?.link;
    }

    lock() {
        this.unlock();
        const unlocked = new Promise(resolve => this.unlock = () => resolve(null));
        navigator['locks']?.request(this.leftKey, () => unlocked).catch(() => {});
    }

    keep(files) {
        this.files = files;
        sessionStorage.setItem(this.key, JSON.stringify({leftKey: this.leftKey, link: location.hash, files}));
    }

    /** Offers the files to a later tab, or takes that back. Returns false if they cannot be left. */
    setLeft(left) {
        try {
            if (left) {
                localStorage.setItem(this.leftKey, JSON.stringify(this.files));
            } else {
                localStorage.removeItem(this.leftKey);
            }
            return true;
        } catch {
            return !left;
        }
    }
}

/** The files that were opened last, so that a scene finds its models after a reload. */
const openedStore = {
    mostFolders: 20,

    /** Runs `use` on the store, and gives its request's result once all is written. */
    transact(use) {
        return new Promise((resolve, reject) => {
            const opening = indexedDB.open('viewlab');
            opening.onupgradeneeded = () => opening.result.createObjectStore('opened');
            opening.onerror = () => reject(opening.error);
            opening.onsuccess = () => {
                try {
                    const transaction = opening.result.transaction('opened', 'readwrite');
                    const request = use(transaction.objectStore('opened'));
                    transaction.oncomplete = () => resolve(request.result);
                    transaction.onabort = () => reject(transaction.error);
                } catch (error) {
                    reject(error);
                }
                opening.result.close();
            };
        });
    },

    nextNumber(least) {
        const number = Math.max(least, Number(unlessRefused(() => localStorage.getItem('viewlab opened'), 0))) + 1;
        unlessRefused(() => localStorage.setItem('viewlab opened', String(number)));
        return number;
    },

    read(number) {
        return this.transact(store => store.get(number)).catch(() => undefined);
    },

    write(number, files) {
        return this.transact(store => {
            store.delete(IDBKeyRange.upperBound(number - this.mostFolders));
            return store.put(files, number);
        });
    },
};
