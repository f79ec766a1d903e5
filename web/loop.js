// Gives the program its turns, and none while nothing happens.

/** What stands in front of the canvas while the program cannot draw. */
const cover = {
    element: document.getElementById('cover'),

    showProgress(fraction) {
        this.element.querySelector('progress').value = fraction;
    },

    say(words) {
        this.element.querySelector('p').textContent = words;
        this.element.querySelector('progress').hidden = true;
        const button = this.element.querySelector('button');
        Object.assign(button, {hidden: false, onclick: () => location.reload()});
        this.element.hidden = false;
    },
};

/** Keeps frames from queueing up in a slow driver, where any question to it would wait for them all. */
class Backlog {
    constructor(gl) {
        this.gl = gl;
        this.fence = null;
        this.since = 0;
        this.isSlow = false;
    }

    noteFrame() {
        if (!this.fence) {
            this.fence = this.gl.fenceSync(this.gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
            this.since = performance.now();
        }
    }

    /** A quick driver is never waited for, since the news of its fence may come a frame late. */
    mustWait() {
        if (this.fence && this.gl.getSyncParameter(this.fence, this.gl.SYNC_STATUS) !== this.gl.UNSIGNALED) {
            this.gl.deleteSync(this.fence);
            this.fence = null;
            this.isSlow = performance.now() - this.since > 40;
        }
        return this.fence !== null && this.isSlow;
    }
}

class Loop {
    constructor(canvas) {
        this.canvas = canvas;
        this.program = null;
        this.events = [];
        this.frame = 0;
        this.timer = 0;
        this.ratio = 0;
        this.failed = false;
    }

    start(program) {
        this.program = program;
        this.gl = this.canvas.getContext('webgl2');
        this.backlog = new Backlog(this.gl);
        this.canvas.addEventListener('webglcontextlost', event => {
            event.preventDefault(); // or it is never restored
            cover.say(
                'The browser has taken the graphics away from this page. Your scene is kept, and comes back ' +
                'when the graphics do. If they do not, reload.');
        });
        this.canvas.addEventListener('webglcontextrestored', () => {
            this.backlog = new Backlog(this.gl);
            program.regainContext();
            this.wake();
        });
        new ResizeObserver(() => this.wake()).observe(document.body);
        const watchRatio = () => {
            matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchRatio, {once: true});
            this.wake();
        };
        watchRatio();
    }

    isRunning() {
        return this.program !== null && !this.failed && !this.gl.isContextLost();
    }

    post(event) {
        this.events.push(event);
        this.wake();
    }

    refuse(words, ofStorage = false) {
        this.post({kind: 'refusal', words, ofStorage});
    }

    fail(cause) {
        this.failed = true;
        cover.say(`viewlab has stopped. ${cause}`);
    }

    present() {
        cover.element.hidden = true;
        this.backlog.noteFrame();
    }

    wake() {
        if (this.frame === 0) {
            this.frame = requestAnimationFrame(() => {
                this.frame = 0;
                this.turnIfReady();
            });
        }
    }

    turnIfReady() {
        if (this.isRunning() && this.backlog.mustWait()) {
            this.wake();
        } else {
            this.turnNow();
        }
    }

    /** One pixel of the canvas for each of the screen's. */
    fitCanvas() {
        const room = document.body.getBoundingClientRect();
        const [width, height] = [room.width, room.height].map(length => Math.round(length * devicePixelRatio));
        if (width !== this.canvas.width || height !== this.canvas.height || devicePixelRatio !== this.ratio) {
            this.ratio = devicePixelRatio;
            Object.assign(this.canvas, {width, height});
            Object.assign(this.canvas.style, {width: `${width / this.ratio}px`, height: `${height / this.ratio}px`});
            this.events.unshift({kind: 'redraw'});
        }
    }

    /** Call it inside a click or a key press too: only there may a page copy, or open a picker. */
    turnNow() {
        clearTimeout(this.timer);
        if (!this.isRunning()) {
            return;
        }
        this.fitCanvas();
        let seconds = 0;
        try {
            // An event takes a turn of its own, and nothing is painted while more are waiting.
            const end = performance.now() + 30;
            do {
                seconds = this.program.takeTurn();
            } while (this.program.hasWaitingInput() && performance.now() < end);
        } catch (error) {
            this.fail(String(error));
            throw error;
        }
        if (seconds < 0.02) {
            this.wake();
        } else if (seconds < Infinity) {
            this.timer = setTimeout(() => this.turnIfReady(), 1e3 * seconds);
        }
    }
}
