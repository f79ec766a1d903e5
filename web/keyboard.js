// Keys, typed text and the clipboard.

/** A shortcut goes by the letter on the key, or by its place where the keyboard has no Latin letters. */
function keyNameOf(event) {
    const place = /^Digit(\d)$/.exec(event.code) || (/^[^ -~]$/.test(event.key) && /^Key([A-Z])$/.exec(event.code));
    return place ? place[1] : event.key.length === 1 ? event.key.toUpperCase() : event.key;
}

class Keyboard {
    constructor(canvas, loop) {
        this.canvas = canvas;
        this.loop = loop;
        this.appleKeys = /Mac|iP/.test(navigator.platform);
        // Only a real text field brings up a tablet's keyboard, and takes accents and input methods.
        this.field = document.querySelector('textarea');
        this.typing = false;
        this.pointerDown = false;
        this.controlHeld = false;
        this.held = new Set();
        this.pasted = null;
        this.middleClickTime = -Infinity;
    }

    listen(browserKeeps) {
        addEventListener('keydown', event => this.keyDown(event, browserKeeps));
        addEventListener('keyup', event => {
            this.controlHeld = event.ctrlKey;
            this.postKey(keyNameOf(event), false, modifiersOf(event));
        });
        addEventListener('blur', () => {
            this.controlHeld = false;
            ['', ...this.held].forEach(key => this.postKey(key, false));
        });
        const takeField = event => {
            if (!event.isComposing) {
                this.postText(this.field.value);
                this.field.value = '';
            }
        };
        this.field.addEventListener('input', takeField);
        this.field.addEventListener('compositionend', takeField);
        document.addEventListener('paste', event => {
            event.preventDefault();
            if (event.timeStamp - this.middleClickTime > 300) { // on Linux, the end of a pan would paste
                this.paste(event.clipboardData.getData('text/plain'));
            }
        });
    }

    postKey(key, down, modifiers = {control: false, shift: false, alt: false}) {
        this.held[down ? 'add' : 'delete'](key);
        this.loop.post({kind: 'key', key, down, ...modifiers});
    }

    postText(text) {
        [...text].forEach(character => this.loop.post({kind: 'text', character: character.codePointAt(0)}));
    }

    keyDown(event, browserKeeps) {
        this.controlHeld = event.ctrlKey;
        if (event.isComposing || !this.loop.isRunning()) {
            return;
        }
        const key = keyNameOf(event);
        const modifiers = modifiersOf(event);
        const composes = event.getModifierState('AltGraph') || (this.appleKeys && !modifiers.control);
        const types = [...event.key].length === 1 && (composes || !(modifiers.control || modifiers.alt));
        const pastes = modifiers.control ? key === 'V' : modifiers.shift && key === 'Insert'; // its own event follows
        const isOurs =
            !pastes && !browserKeeps({kind: 'key', key, down: true, ...modifiers}) && (key !== 'Tab' || this.typing);
        this.postKey(isOurs ? key : '', true, modifiers);
        if (types) {
            this.postText(event.key);
        }
        if (event.metaKey) {
            this.postKey(key, false, modifiers); // macOS reports no release while Command is down
        }
        if (isOurs || types) {
            event.preventDefault();
            this.loop.turnNow();
        }
    }

    notePointer(event, anyDown) {
        this.pointerDown = anyDown;
        this.middleClickTime = event.button === 1 ? event.timeStamp : this.middleClickTime;
        if (event.type === 'pointerdown') {
            Object.assign(this.field.style, {left: `${event.clientX}px`, top: `${event.clientY}px`});
        }
    }

    takeFocus() {
        (this.typing ? this.field : this.canvas).focus({preventScroll: true});
    }

    /** A press on a number may yet become a drag, which needs no keyboard. */
    setTyping(typing) {
        if (typing !== this.typing && !(typing && this.pointerDown)) {
            this.typing = typing;
            this.takeFocus();
        }
    }

    paste(text) {
        this.pasted = text;
        this.postKey('V', true, {control: true, shift: false, alt: false});
        this.postKey('V', false, {control: this.controlHeld, shift: false, alt: false});
    }

    readClipboard() {
        const text = this.pasted;
        this.pasted = null;
        if (text === null) {
            const keys = this.appleKeys ? 'Cmd+V' : 'Ctrl+V';
            const reading = async () => this.paste(await navigator.clipboard.readText());
            reading().catch(() => this.loop.refuse(`The browser does not let the menu paste. Press ${keys}.`));
        }
        return text;
    }

    async writeClipboard(text) {
        try {
            await navigator.clipboard.writeText(text);
        } catch {
            // Without https, or in a frame of another site, there is only the older way.
            const give = event => {
                event.clipboardData.setData('text/plain', text);
                event.preventDefault();
            };
            document.addEventListener('copy', give);
            if (!document.execCommand('copy')) {
                this.loop.refuse('Nothing was copied: the browser does not let this page use the clipboard.');
            }
            document.removeEventListener('copy', give);
        }
    }
}
