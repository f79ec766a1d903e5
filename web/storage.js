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
 * This tab's state folder, as {id, files}. It lies in sessionStorage, which ends with the tab. So unsaved
 * work is also left in localStorage, where the next new tab finds it.
 */
class TabStore {
    constructor() {
        // The frames of one page share their sessionStorage.
        this.key = 'viewlab tab' + (window.top === window ? '' : location.hash);
        const own = unlessRefused(() => JSON.parse(sessionStorage.getItem(this.key)), null);
        this.id = own ? own.id : String(Date.now());
        const left = storedWith(kLeftPrefix).sort().pop();
        this.isOwn = own !== null;
        this.files = own ? own.files : unlessRefused(() => JSON.parse(left[1]), []);
        unlessRefused(() => {
            this.keep(this.files);
            localStorage.removeItem(own ? kLeftPrefix + this.id : left[0]);
        });
    }

    keep(files) {
        this.files = files;
        sessionStorage.setItem(this.key, JSON.stringify({id: this.id, files}));
    }

    /** Offers the files to the next new tab, or takes that back. */
    setLeft(left) {
        const key = kLeftPrefix + this.id;
        unlessRefused(
            () => left ? localStorage.setItem(key, JSON.stringify(this.files)) : localStorage.removeItem(key));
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
