//! The chapters of the course, as its contents list them.

use crate::document::{Step, Views};
use crate::fields;
use voronoi_experiments::labs::{self, cells};
use voronoi_experiments::settings::alphabet;
use voronoi_experiments::settings::common::Source;
use voronoi_experiments::{Lab, Settings};

#[derive(Debug)]
pub struct Chapter {
    pub source: Source,
    /// Its file in lessons/. One that has a lab's name is that lab's lesson.
    file: &'static str,
    pub lab: &'static Lab,
    pub title: &'static str,
    pub question: &'static str,
    pub needs: &'static [Source],
    /// A test holds this to the file's words and figures.
    pub minutes: usize,
    /// The link and the `show:` line of its picture.
    cover: [&'static str; 2],
}

pub static CHAPTERS: [Chapter; 11] = [
    Chapter {
        source: Source::Cells,
        file: "cells",
        lab: &labs::cells::LAB,
        title: "The nearest point",
        question: "Noise has moved the signal. What was sent, and how often is the best guess wrong?",
        needs: &[],
        minutes: 35,
        cover: ["lab=cells&labels=none", "main points walls cloud strays"],
    },
    Chapter {
        source: Source::Design,
        file: "design",
        lab: &labs::cells::LAB,
        title: "Designing a constellation",
        question: "Where should the points go, and what more than a guess can a receiver tell?",
        needs: &[Source::Cells],
        minutes: 30,
        cover: ["lab=cells&constellation=qam16&soft=exact&bit=2&snr=9", "main points walls shade"],
    },
    Chapter {
        source: Source::Fading,
        file: "quantized",
        lab: &labs::quantized::LAB,
        title: "Fading and diversity",
        question: "The signal sometimes all but vanishes. How can a link survive that?",
        needs: &[Source::Cells],
        minutes: 35,
        cover: ["lab=quantized&picture=link&h1=1&h2=0.6&step=0", "main"],
    },
    Chapter {
        source: Source::Line,
        file: "line",
        lab: &labs::line::LAB,
        title: "An unknown gain",
        question: "Can a receiver decide without knowing how strongly the signal arrives?",
        needs: &[Source::Cells, Source::Fading],
        minutes: 35,
        cover: ["lab=line&y=2.5,1.45", "pairs walls shade line decision"],
    },
    Chapter {
        source: Source::Plane,
        file: "plane",
        lab: &labs::plane::LAB,
        title: "An unknown phase",
        question: "The channel turns the signal too. Where can the best block hide?",
        needs: &[Source::Line],
        minutes: 30,
        cover: ["lab=plane&search=exact", "main shade walls"],
    },
    Chapter {
        source: Source::Pilots,
        file: "pilots",
        lab: &labs::pilots::LAB,
        title: "Pilots and parity",
        question: "Four turned copies fit equally well. How can they be told apart?",
        needs: &[Source::Plane],
        minutes: 30,
        cover: ["lab=pilots&phase=25", "channel shade"],
    },
    Chapter {
        source: Source::Hex,
        file: "hex",
        lab: &labs::hex::LAB,
        title: "Hexagonal codes",
        question: "Hexagons pack best. What does that buy, and how is a block of them found?",
        needs: &[Source::Design, Source::Plane],
        minutes: 30,
        cover: ["lab=hex&picture=code&constellation=hex64", "main bare"],
    },
    Chapter {
        source: Source::Mimo,
        file: "sphere",
        lab: &labs::sphere::LAB,
        title: "Many antennas",
        question: "Each antenna hears a mixture of all. How are the signals pulled apart?",
        needs: &[Source::Cells, Source::Fading],
        minutes: 35,
        cover: ["lab=sphere&h=1,0.6,0.1,0.8&y=1.6,0.2", "main points walls search"],
    },
    Chapter {
        source: Source::Viterbi,
        file: "viterbi",
        lab: &labs::sequence::LAB,
        title: "Codes and the Viterbi algorithm",
        question: "There are more possible messages than atoms. How is the best one found?",
        needs: &[Source::Cells, Source::Design],
        minutes: 30,
        cover: ["lab=sequence&scheme=convolutional&message=1011001", "main search decision"],
    },
    Chapter {
        source: Source::Noncoherent,
        file: "sequence",
        lab: &labs::sequence::LAB,
        title: "Sequences without a phase",
        question: "The phase drifts, and nobody measures it. Can the data be their own reference?",
        needs: &[Source::Plane, Source::Viterbi],
        minutes: 35,
        cover: ["lab=sequence&snr=5&step=14", "main bare"],
    },
    Chapter {
        source: Source::Simulation,
        file: "simulation",
        lab: &labs::cells::LAB,
        title: "Measuring rare errors",
        question: "How far can a simulated curve be trusted, and how is one error in a trillion counted?",
        needs: &[Source::Cells, Source::Fading],
        minutes: 30,
        cover: ["lab=cells&constellation=qam4&snr=13", "pushed"],
    },
];

impl Chapter {
    pub fn of(source: Source) -> Option<&'static Self> {
        CHAPTERS.iter().find(|chapter| chapter.source == source)
    }

    /// The one whose file is a lab's own lesson.
    pub fn of_lab(lab: &Lab) -> Option<&'static Self> {
        CHAPTERS.iter().find(|chapter| chapter.file == lab.key)
    }

    /// The one that explains what these settings show.
    pub fn explaining(settings: &Settings) -> Option<&'static Self> {
        let lab = settings.lab();
        if lab.key == cells::LAB.key
            && (alphabet::is_custom(settings) || settings.has(cells::PRIORS) || settings.has(cells::SOFT))
        {
            Self::of(Source::Design)
        } else if lab.key == labs::sequence::LAB.key
            && settings.get(labs::sequence::SYSTEM).scheme().is_none()
        {
            Self::of(Source::Viterbi)
        } else {
            Self::of_lab(lab)
        }
    }

    pub fn name(&self) -> &'static str {
        self.source.name()
    }

    /// Its place in the course, from 1.
    pub fn number(&self) -> usize {
        1 + CHAPTERS.iter().take_while(|chapter| chapter.source != self.source).count()
    }

    pub fn next(&self) -> Option<&'static Self> {
        CHAPTERS.get(self.number())
    }

    pub fn path(&self) -> String {
        format!("lessons/{}.txt", self.file)
    }

    pub fn address(&self) -> String {
        format!("#chapter={}", self.name())
    }

    pub fn cover(&self) -> (Settings, Views) {
        let mut step = Step::new("", Settings::new(self.lab));
        for (field, value) in ["link", "show"].into_iter().zip(self.cover) {
            fields::fill(&mut step, field, value, false).expect("a test draws every cover");
        }
        (step.scene, step.views.unwrap_or_default())
    }
}
