// Files from the user, by a drop or a picker, as [{name, data}] with folders in the names.

async function filesInEntry(entry, found) {
    if (entry.isFile) {
        found.push({name: entry.fullPath.slice(1), data: await new Promise((done, fail) => entry.file(done, fail))});
        return;
    }
    const reader = entry.createReader();
    // It lists a hundred at a time.
    for (let more = true; more && found.length <= kMostOpenedFiles;) {
        const entries = await new Promise((done, fail) => reader.readEntries(done, fail));
        for (const inner of entries.filter(({name}) => !name.startsWith('.'))) {
            await filesInEntry(inner, found);
        }
        more = entries.length > 0;
    }
}

async function droppedFiles(transfer) {
    // The items are gone after the first await.
    const items = [...transfer.items]
                      .filter(item => item.kind === 'file')
                      .map(item => [item.webkitGetAsEntry(), item.getAsFile()]);
    const found = [];
    for (const [entry, file] of items) {
        if (entry && entry.isDirectory) {
            await filesInEntry(entry, found).catch(() => {
                throw new Error('the browser cannot list this folder. Try File > Open a folder');
            });
        } else {
            found.push({name: file.name, data: file});
        }
    }
    if (items.length > 0 && found.length === 0) {
        throw new Error('the folder is empty');
    }
    return found;
}

function listenForDrops(take) {
    const target = document.getElementById('target');
    addEventListener('dragover', event => {
        if (event.dataTransfer.types.includes('Files')) {
            event.preventDefault();
            target.hidden = false;
        }
    });
    addEventListener('dragleave', () => target.hidden = true);
    addEventListener('drop', event => {
        event.preventDefault();
        target.hidden = true;
        take(droppedFiles(event.dataTransfer));
    });
}

/** Gives no files if it is cancelled. */
function pickedFiles(wholeFolder) {
    const input = document.querySelector('input') || document.body.appendChild(document.createElement('input'));
    Object.assign(input, {type: 'file', hidden: true, multiple: true, webkitdirectory: wholeFolder, value: ''});
    return new Promise(resolve => {
        input.addEventListener('cancel', () => resolve([]), {once: true});
        input.onchange = () =>
            resolve([...input.files].map(data => ({name: data.webkitRelativePath || data.name, data})));
        input.click();
    });
}
