// The mouse, the pen and fingers, as the events that app/platform/gl/web/page_events.cpp reads.

function modifiersOf(event) {
    return {control: event.ctrlKey || event.metaKey, shift: event.shiftKey, alt: event.altKey};
}

function listenToPointers(canvas, loop, keyboard) {
    const pixelOf = event => [event.clientX * devicePixelRatio, event.clientY * devicePixelRatio];
    const fingers = new Map();
    let buttons = 0; // as in PointerEvent, whose bits are in the order of MouseButton

    const takeFinger = (event, lifted) => {
        if (lifted) {
            fingers.delete(event.pointerId);
        } else {
            fingers.set(event.pointerId, pixelOf(event));
        }
        const cancelled = event.type === 'pointercancel';
        loop.post({kind: 'fingers', pixels: [...fingers.values()], seconds: event.timeStamp / 1e3, cancelled});
    };
    const takeMouse = event => {
        if (event.type !== 'pointercancel') {
            loop.post({kind: 'pointer', pixel: pixelOf(event)});
        }
        // A drag that began outside the canvas is not ours.
        const now = buttons !== 0 || event.type === 'pointerdown' ? event.buttons : 0;
        for (const button of [0, 1, 2].filter(bit => (now ^ buttons) >> bit & 1)) {
            loop.post({kind: 'button', button, down: (now >> button & 1) === 1, ...modifiersOf(event)});
        }
        buttons = now;
    };
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel']) {
        canvas.addEventListener(type, event => {
            const lifted = type === 'pointerup' || type === 'pointercancel';
            if (type === 'pointerdown') {
                canvas.setPointerCapture(event.pointerId);
                keyboard.takeFocus();
            }
            (event.pointerType === 'touch' ? takeFinger : takeMouse)(event, lifted);
            keyboard.notePointer(event, fingers.size > 0 || buttons !== 0);
            if (lifted) {
                loop.turnNow();
            }
        });
    }
    canvas.addEventListener('pointerleave', event => {
        if (event.pointerType !== 'touch') {
            loop.post({kind: 'pointer', pixel: null});
        }
    });
    // They would move the focus, start the browser's scrolling, or open its menu. Its back button stays its own.
    for (const type of ['mousedown', 'touchend', 'contextmenu']) {
        canvas.addEventListener(type, event => event.button > 2 || !event.cancelable || event.preventDefault());
    }

    canvas.addEventListener('wheel', event => {
        // In a frame that has not been clicked, the wheel scrolls the page around it.
        if (keyboard.controlHeld || (window.top !== window && !document.hasFocus())) {
            return;
        }
        event.preventDefault();
        // A pinch on a touchpad comes as the wheel with a Control that nobody holds.
        const perNotch = event.ctrlKey ? 12 : [100, 3, 1][event.deltaMode];
        loop.post({kind: 'wheel', notches: [-event.deltaX / perNotch, -event.deltaY / perNotch]});
    }, {passive: false});
}
