//! Dragging, pressing, panning and zooming on a picture.

use super::Bench;
use crate::browser::display::Display;
use crate::browser::{self, position};
use leptos::html::Div;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::VIEW;
use voronoi_scenes::drawing::{Frame, Handle, Pixel, Size, Zoom, px};
use voronoi_scenes::labs::{Edits, FIRST_MOVE, Look, Scene};
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

/// How near a press must be to a handle, in CSS pixels.
const GRAB: f64 = 24.0;
/// How far a finger may slip in a tap, in CSS pixels.
const SLIP: f64 = 10.0;
/// The handle of the reader's guess.
pub const GUESS: usize = usize::MAX;

#[derive(Clone)]
pub enum Drag {
    /// It acts when the pointer is lifted, since until then it may be the start of a scroll.
    Tap {
        id: usize,
        from: Pixel,
        to: C64,
    },
    Guess(Frame),
    /// The scene and frame are those at the press, so that a view which follows the drag cannot feed back.
    Handle {
        id: usize,
        frame: Frame,
        offset: Pixel,
        /// The height at which it stays. Beside a knob, a finger that moves up or down scrolls the page.
        level: Option<f64>,
        scene: Arc<dyn Scene>,
        settings: Settings,
    },
    Pan {
        from: Pixel,
        zoom: Zoom,
        /// A finger must first move sideways, since up and down it scrolls the page.
        begun: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Surface {
    bench: Bench,
    pub node: NodeRef<Div>,
    pub size: Signal<Size>,
    pub handles: RwSignal<Vec<Handle>>,
    drag: StoredValue<Option<Drag>>,
    pub zoomable: Signal<bool>,
}

impl Surface {
    pub fn new(bench: Bench, zoomable: Signal<bool>) -> Self {
        let node = NodeRef::new();
        Self {
            bench,
            node,
            size: browser::use_size(node),
            handles: RwSignal::new(Vec::new()),
            drag: StoredValue::new(None),
            zoomable,
        }
    }

    pub fn release(self) {
        if let Some(Drag::Tap { id, to, .. }) = self.drag.try_update_value(Option::take).flatten() {
            self.act(id, to);
        }
    }

    pub fn cancel(self) {
        self.drag.try_set_value(None);
    }

    fn magnification(self) -> f64 {
        untrack(|| Display::now().magnification)
    }

    /// Where an event is, in the picture's pixels.
    fn pixel(self, event: &web_sys::MouseEvent) -> Pixel {
        self.node.get_untracked().map_or(Pixel::zero(), |node| position(event, &node) / self.magnification())
    }

    /// A pixel's place from the middle, in half-widths with y upwards.
    fn half_widths(self, pixel: Pixel) -> C64 {
        let half = self.size.get_untracked() / self.magnification() / 2.0;
        c64(pixel.x - half.width, half.height - pixel.y) / half.width.min(half.height).max(1.0)
    }

    fn zoom(self) -> Zoom {
        self.bench.settings.with_untracked(Zoom::of)
    }

    fn show(self, zoom: Zoom) {
        self.bench.edit(Edits::default().numbers(VIEW, [zoom.factor, zoom.shift.re, zoom.shift.im]));
    }

    fn act(self, id: usize, to: C64) {
        if id == GUESS {
            self.bench.move_guess(to);
            return;
        } else if let (Some(place), Some(on_move)) =
            (id.checked_sub(FIRST_MOVE), self.bench.on_move.get_value())
        {
            on_move.try_run(place);
            return;
        }
        let edits = untrack(|| self.bench.look(|scene, look| scene.drag(id, to, look)));
        let is_tap = untrack(|| self.handle(id)).is_some_and(|handle| handle.frame.is_none());
        if is_tap && self.bench.held.read_value().iter().any(|key| edits.touches(key)) {
            return self.bench.say("That would change the question. Answer it first, or show the answer.");
        }
        self.bench.edit(edits);
    }

    pub fn press(self, event: PointerEvent) {
        self.bench.settle();
        let pixel = self.pixel(&event);
        let distance = |handle: &Handle| (handle.pixel - pixel).length() * self.magnification();
        // Of handles that coincide, the last drawn is on top.
        let nearest =
            self.handles.get_untracked().into_iter().rev().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        // A finger drags only what it lands on. Beside a handle, it scrolls the page.
        let is_mouse = event.pointer_type() == "mouse";
        let drags = is_mouse || event_target::<web_sys::Element>(&event).matches(".handle") == Ok(true);
        let turntable = || self.handles.get_untracked().into_iter().find(|handle| handle.anywhere);
        let near = nearest.filter(|handle| handle.id == GUESS || distance(handle) < GRAB);
        let drag = match near.or_else(turntable) {
            _ if event.button() != 0 => return,
            Some(Handle { id: GUESS, frame: Some(frame), .. }) if drags => {
                self.act(GUESS, frame.world(pixel));
                Drag::Guess(frame)
            }
            Some(Handle { id: GUESS, frame: Some(frame), .. }) => {
                Drag::Tap { id: GUESS, from: pixel, to: frame.world(pixel) }
            }
            Some(Handle { id, frame: None, .. }) => Drag::Tap { id, from: pixel, to: C64::ZERO },
            Some(Handle { id, frame: Some(frame), pixel: centre, anywhere, .. }) if drags || anywhere => {
                let scene = self.bench.scene.get_untracked();
                let settings = self.bench.settings.get_untracked();
                // A search goes on while its picture is turned.
                if !anywhere {
                    self.bench.playing.set(false);
                }
                let level = (!drags).then_some(centre.y);
                Drag::Handle { id, frame, offset: centre - pixel, level, scene, settings }
            }
            _ if self.zoomable.get_untracked() => {
                Drag::Pan { from: pixel, zoom: self.zoom(), begun: is_mouse }
            }
            _ => return,
        };
        self.drag.set_value(Some(drag));
        self.node.get_untracked().map(|node| node.set_pointer_capture(event.pointer_id()));
    }

    pub fn follow(self, event: PointerEvent) {
        let travel = |from: Pixel| (self.pixel(&event) - from) * self.magnification();
        match self.drag.try_get_value().flatten() {
            Some(Drag::Handle { id, frame, offset, level, scene, settings }) => {
                let pixel = self.pixel(&event) + offset;
                let to = frame.world(frame.rect.clamp(px(pixel.x, level.unwrap_or(pixel.y))));
                self.bench.edit(scene.drag(id, to, Look::new(&settings, &*scene)));
            }
            Some(Drag::Guess(frame)) => self.act(GUESS, frame.world(frame.rect.clamp(self.pixel(&event)))),
            Some(Drag::Tap { from, .. }) if travel(from).length() > SLIP => self.cancel(),
            Some(Drag::Pan { from, zoom, begun })
                if begun || travel(from).x.abs() > travel(from).y.abs().max(SLIP) =>
            {
                self.drag.set_value(Some(Drag::Pan { from, zoom, begun: true }));
                let moved = self.half_widths(self.pixel(&event)) - self.half_widths(from);
                if abs(moved) > 0.01 {
                    self.show(Zoom::new(zoom.factor, zoom.shift - moved / zoom.factor));
                }
            }
            _ => {}
        }
    }

    pub fn wheel(self, event: WheelEvent) {
        // Where the page scrolls past the picture, the wheel is left to do that.
        let is_alone = self.bench.host.alone && !browser::is_framed();
        if self.zoomable.get_untracked()
            && (event.ctrl_key() || is_alone && browser::media_matches("(min-width: 1000px)"))
        {
            event.prevent_default();
            let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
            self.show(self.zoom().scaled((-pixels / 400.0).exp(), self.half_widths(self.pixel(&event))));
        }
    }

    fn handle(self, id: usize) -> Option<Handle> {
        self.handles.with(|handles| handles.iter().find(|handle| handle.id == id).cloned())
    }

    /// Arrow keys move a handle, or else pan.
    fn key(self, handle: Option<usize>, event: KeyboardEvent) {
        let direction = match event.key().as_str() {
            "ArrowLeft" => px(-1.0, 0.0),
            "ArrowRight" => px(1.0, 0.0),
            "ArrowUp" => px(0.0, -1.0),
            "ArrowDown" => px(0.0, 1.0),
            _ => return,
        } * if event.shift_key() { 20.0 } else { 4.0 };
        match handle.and_then(|id| untrack(|| self.handle(id))) {
            Some(Handle { id, pixel, frame: Some(frame), .. }) => {
                self.act(id, frame.world(frame.rect.clamp(pixel + direction)))
            }
            None => self.show(Zoom::new(
                self.zoom().factor,
                self.zoom().shift + c64(direction.x, -direction.y) * 0.025 / self.zoom().factor,
            )),
            Some(_) => return,
        }
        event.prevent_default();
    }

    /// A handle's stand-in for the keyboard and for screen readers.
    pub fn button(self, id: usize) -> impl IntoView {
        let handle = Memo::new(move |_| self.handle(id));
        let place = move || {
            let pixel =
                handle.get().map_or(Pixel::zero(), |handle| handle.pixel) * Display::now().magnification;
            format!("left: {:.1}px; top: {:.1}px", pixel.x, pixel.y)
        };
        let pressable = move || handle.get().is_some_and(|handle| handle.frame.is_none());
        // A pointer's press is dealt with by the surface; only a key's click has no count.
        let click = move |event: web_sys::MouseEvent| {
            if event.detail() == 0 && untrack(pressable) {
                self.act(id, C64::ZERO);
            }
        };
        view! {
            <button
                class="handle"
                class:pressable=pressable
                style=place
                aria-label=move || handle.get().map(|handle| handle.name)
                aria-description=move || (!pressable()).then_some("Drag, or use the arrow keys")
                on:keydown=move |event| self.key(Some(id), event)
                on:click=click
            ></button>
        }
    }

    pub fn is_turnable(self) -> bool {
        self.handles.read().iter().any(|handle| handle.anywhere)
    }

    pub fn view_buttons(self) -> impl IntoView {
        let scale = move |factor| move |_| self.show(self.zoom().scaled(factor, C64::ZERO));
        let reset =
            move |_| self.bench.edit(Edits::clearing(self.bench.ui.viewpoint.iter().copied()).clear(VIEW));
        let is_fixed = move || !self.zoomable.get();
        let is_turned =
            move || self.bench.ui.viewpoint.iter().any(|key| self.bench.settings.read().given(key).is_some());
        let is_still = move || is_fixed() && !self.is_turnable() && !is_turned();
        view! {
            <div class="zoom" hidden=is_still on:keydown=move |event| self.key(None, event)>
                <button aria-label="Zoom out" hidden=is_fixed on:click=scale(1.0 / 1.5)>
                    "−"
                </button>
                <button aria-label="Zoom in" hidden=is_fixed on:click=scale(1.5)>
                    "+"
                </button>
                <button aria-label="Reset the view" on:click=reset>
                    "↺"
                </button>
            </div>
        }
    }
}
