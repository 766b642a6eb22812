//! The URL fragment: which filtration is open, and how it is shown.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::de::{DeserializeOwned, IntoDeserializer, value};
use serde::{Deserialize, Serialize};

use crate::explorer::protocol::PointId;
use crate::explorer::protocol::{DEFAULT_SAMPLE_SIZE, Sample};
use crate::explorer::protocol::{Goal, Plan, Settings};
use crate::number::Exact;
use crate::{Field, Generator, Reason};

/// The largest degree bound that the page offers.
pub(crate) const MAX_DIM: u32 = 9;

/// An error message quotes at most this many characters of an invalid part.
const MAX_QUOTED_LENGTH: usize = 60;

/// The characters that are percent-encoded in a name or a label.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// Where the filtration of a link comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    Example(String),
    Family(Sample),
    /// Compressed saved work.
    Data(String),
    /// The key of work that is too large for a link, in this browser's storage.
    Stored(String),
    /// The work inside the HTML file that holds the explorer.
    Enclosed,
    /// An empty sheet for a point cloud.
    BlankPoints,
}

/// What is shown in place of the picture, or unfolded in the overview.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Panel {
    Table,
    Slack,
    Log,
    /// The distances between the diagrams before and now.
    Diagrams,
    /// The chain that sets the bound.
    Bound,
}

impl Panel {
    pub(crate) fn replaces_picture(self) -> bool {
        matches!(self, Panel::Table | Panel::Slack | Panel::Log)
    }
}

/// The special layouts of the page. With neither, the page has its ordinary layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Mode {
    /// The compact layout, for a frame in lecture notes.
    pub embed: bool,
    /// The large layout, for a projector.
    pub present: bool,
}

/// What other deletions have done to a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Fate {
    /// The candidate failed its test in the input, but was deleted.
    Freed,
    /// The candidate passed its test in the input, but survived.
    Blocked,
}

/// A set of a run's candidates that the user can pick out in the picture and the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Reason(Reason),
    Fate(Fate),
}

impl Group {
    pub(crate) fn reason(self) -> Option<Reason> {
        if let Group::Reason(reason) = self { Some(reason) } else { None }
    }

    fn fate(self) -> Option<Fate> {
        if let Group::Fate(fate) = self { Some(fate) } else { None }
    }
}

/// A page of a lesson. `page` is the page's name, or its number counted from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LessonPlace {
    pub name: String,
    pub page: String,
}

impl LessonPlace {
    /// The link to this page, with its `#`.
    pub(crate) fn href(self, mode: Mode) -> String {
        format!("#{}", Address { lesson: Some(self), mode, ..Address::default() }.fragment())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ColourBy {
    #[default]
    Status,
    Value,
    Cost,
    Margin,
    Round,
    Reason,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Selection {
    /// The labels of a vertex or of an edge's ends. An empty list selects nothing.
    Labels(Vec<String>),
    /// The vertex indices of a generator whose labels are ambiguous.
    Indices(Generator),
}

/// A parsed fragment. docs/explorer-reference.md describes its parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Address {
    pub origin: Option<Origin>,
    pub selection: Option<Selection>,
    pub plan: Plan,
    pub goal: Option<Goal>,
    pub tau: f64,
    pub time: Option<f64>,
    pub bar: Option<u32>,
    /// A value to try for the selection.
    pub moved: Option<f64>,
    /// Whether τ, the blockers and the bi-grade of the slack window are unfolded.
    pub slack: bool,
    /// Whether the selection's conflict neighbourhood is marked.
    pub conflicts: bool,
    /// Whether the points of a cloud have discs round them.
    pub discs: bool,
    /// The point of the diagram whose cycle is shown.
    pub point: Option<PointId>,
    pub group: Option<Group>,
    /// The settings of a finished run that is kept for comparison.
    pub versus: Option<Settings>,
    /// Whether the diagram also shows degree p + 1.
    pub above: bool,
    /// Whether the chosen bar's cycle is shown joined to the selection.
    pub join: bool,
    /// Whether a point cloud is being drawn with the pen.
    pub pen: bool,
    pub panel: Option<Panel>,
    pub colour_by: ColourBy,
    pub lesson: Option<LessonPlace>,
    pub mode: Mode,
    /// The parts that could not be parsed.
    pub ignored: Vec<String>,
}

/// Parses a unit variant from its serde name.
pub(crate) fn from_word<T: DeserializeOwned>(word: &str) -> Option<T> {
    T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(word)).ok()
}

/// The serde name of a unit variant.
pub(crate) fn word(variant: impl Serialize) -> String {
    serde_json::to_string(&variant).unwrap_or_default().replace('"', "")
}

/// Parses a finite number as a person types it, with either kind of minus sign.
pub(crate) fn finite(text: &str) -> Option<f64> {
    text.trim().replace('−', "-").parse::<f64>().ok().filter(|value| value.is_finite())
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn encoded(text: &str) -> String {
    utf8_percent_encode(text, RESERVED).to_string()
}

/// Parses vertex indices such as "3" or "3-5".
fn parse_generator(text: &str) -> Option<Generator> {
    let indices: Option<Vec<u32>> = text.split('-').map(|index| index.parse().ok()).collect();
    indices?.try_into().ok()
}

fn indices(generator: Generator) -> String {
    let indices: Vec<String> = generator.vertices().map(|vertex| vertex.to_string()).collect();
    indices.join("-")
}

/// Parses deletions by hand such as "0:0-1,4:3-5". Their steps must increase.
fn parse_deletions(text: &str) -> Option<Vec<(u32, Generator)>> {
    let mut deletions: Vec<(u32, Generator)> = Vec::new();
    for item in text.split(',') {
        let (step, generator) = item.split_once(':')?;
        deletions.push((step.parse().ok()?, parse_generator(generator)?));
    }
    let steps_increase = deletions.is_sorted_by(|a, b| a.0 < b.0);
    steps_increase.then_some(deletions)
}

/// Parses settings such as "order:forward,dim:1". The settings that are not named have their defaults.
fn parse_settings(text: &str) -> Option<Settings> {
    let mut settings = Settings::default();
    for part in text.split(',').filter(|part| !part.is_empty()) {
        let (key, value) = part.split_once(':')?;
        set_setting(&mut settings, key, value)?;
    }
    Some(settings)
}

fn not_negative(text: &str) -> Option<f64> {
    finite(text).filter(|value| *value >= 0.0)
}

fn exact(value: f64) -> String {
    Exact(value).to_string()
}

/// Changes one setting. Returns `None` if the key is unknown or the text is no valid value for it.
fn set_setting(settings: &mut Settings, key: &str, text: &str) -> Option<()> {
    match key {
        "dim" => settings.dim = text.parse().ok().filter(|dim| *dim <= MAX_DIM)?,
        "epsilon" => settings.epsilon = not_negative(text)?,
        "budget" => settings.budget = Some(not_negative(text)?),
        "modulus" => settings.field = Field::new(text.parse().ok()?).ok()?,
        "method" => settings.method = from_word(text)?,
        "schedule" => settings.schedule = from_word(text)?,
        "order" => settings.order = from_word(text)?,
        "seed" => settings.seed = text.parse().ok()?,
        _ => return None,
    }
    Some(())
}

/// The settings that do not have their default values, each with its key.
fn setting_parts(settings: Settings) -> impl Iterator<Item = (&'static str, String)> {
    let defaults = Settings::default();
    let parts = [
        ("dim", (settings.dim != defaults.dim).then(|| settings.dim.to_string())),
        ("epsilon", (settings.epsilon != defaults.epsilon).then(|| exact(settings.epsilon))),
        ("budget", settings.budget.map(exact)),
        ("modulus", (settings.field != defaults.field).then(|| settings.field.modulus().to_string())),
        ("method", (settings.method != defaults.method).then(|| word(settings.method))),
        ("schedule", (settings.schedule != defaults.schedule).then(|| word(settings.schedule))),
        ("order", (settings.order != defaults.order).then(|| word(settings.order))),
        ("seed", (settings.seed != defaults.seed).then(|| settings.seed.to_string())),
    ];
    parts.into_iter().filter_map(|(key, text)| Some((key, text?)))
}

impl Address {
    /// Parses a fragment. Invalid parts are skipped, and listed in `ignored`.
    pub(crate) fn parse(fragment: &str) -> Address {
        let mut address = Address::default();
        let mut parts: Vec<_> = fragment.trim_start_matches('#').split('&').filter(|part| !part.is_empty()).collect();
        // `size` and `sample` modify a family, and `page` modifies a lesson,
        // so the family and the lesson are set first.
        parts.sort_by_key(|part| !part.starts_with("family=") && !part.starts_with("lesson="));
        for part in parts {
            let (key, text) = part.split_once('=').unwrap_or((part, ""));
            if address.set(key, text).is_none() {
                address.ignored.push(decoded(part).chars().take(MAX_QUOTED_LENGTH).collect());
            }
        }
        address
    }

    /// Applies one part of a fragment. Returns `None` if the part is invalid.
    fn set(&mut self, key: &str, raw: &str) -> Option<()> {
        let text = decoded(raw);
        match (key, &mut self.origin) {
            ("example", origin) => *origin = Some(Origin::Example(text)),
            ("data", origin) => *origin = Some(Origin::Data(text)),
            ("stored", origin) => *origin = Some(Origin::Stored(text)),
            ("blank", origin) if text == "points" => *origin = Some(Origin::BlankPoints),
            ("enclosed", origin) => *origin = Some(Origin::Enclosed),
            ("family", origin) => {
                *origin = Some(Origin::Family(Sample { family: text, size: DEFAULT_SAMPLE_SIZE, seed: 0 }))
            }
            ("size", Some(Origin::Family(sample))) => sample.size = text.parse().ok()?,
            ("sample", Some(Origin::Family(sample))) => sample.seed = text.parse().ok()?,
            ("select", _) if raw.is_empty() => self.selection = Some(Selection::Labels(Vec::new())),
            ("select", _) => self.selection = Some(Selection::Labels(raw.split(',').map(decoded).collect())),
            ("index", _) => self.selection = Some(Selection::Indices(parse_generator(&text)?)),
            ("versus", _) => self.versus = Some(parse_settings(&text)?),
            ("hand", _) => self.plan.by_hand = parse_deletions(&text)?,
            ("step", _) => self.goal = Some(if text == "end" { Goal::End } else { Goal::Step(text.parse().ok()?) }),
            ("tau", _) => self.tau = not_negative(&text)?,
            ("t", _) => self.time = Some(finite(&text)?),
            ("bar", _) => self.bar = Some(text.parse().ok()?),
            ("move", _) => self.moved = Some(finite(&text)?),
            ("slack", _) => self.slack = true,
            ("point", _) => self.point = Some(PointId { side: 1, index: text.parse().ok()? }),
            ("point-before", _) => self.point = Some(PointId { side: 0, index: text.parse().ok()? }),
            ("reason", _) => self.group = Some(Group::Reason(from_word(&text)?)),
            ("fate", _) => self.group = Some(Group::Fate(from_word(&text)?)),
            ("above", _) => self.above = true,
            ("join", _) => self.join = true,
            ("pen", _) => self.pen = true,
            ("panel", _) => self.panel = Some(from_word(&text)?),
            ("colour", _) => self.colour_by = from_word(&text)?,
            ("lesson", _) => self.lesson = Some(LessonPlace { name: text, page: "1".into() }),
            ("page", _) => self.lesson.as_mut()?.page = text,
            ("conflicts", _) => self.conflicts = true,
            ("discs", _) => self.discs = true,
            ("embed", _) => self.mode.embed = true,
            ("present", _) => self.mode.present = true,
            _ => return set_setting(&mut self.plan.settings, key, &text),
        }
        Some(())
    }

    /// The fragment without its `#`, and without the parts that have their default values.
    pub(crate) fn fragment(&self) -> String {
        let origin = self.origin.as_ref().map(|origin| match origin {
            Origin::Example(name) => format!("example={}", encoded(name)),
            Origin::Family(Sample { family, size, seed }) => {
                format!("family={}&size={size}&sample={seed}", encoded(family))
            }
            Origin::Data(data) => format!("data={data}"),
            Origin::Stored(key) => format!("stored={}", encoded(key)),
            Origin::Enclosed => "enclosed".to_owned(),
            Origin::BlankPoints => "blank=points".to_owned(),
        });
        let selection = self.selection.as_ref().map(|selection| match selection {
            Selection::Labels(labels) => {
                let labels: Vec<String> = labels.iter().map(|label| encoded(label)).collect();
                format!("select={}", labels.join(","))
            }
            Selection::Indices(generator) => format!("index={}", indices(*generator)),
        });
        let by_hand: Vec<_> =
            self.plan.by_hand.iter().map(|&(step, generator)| format!("{step}:{}", indices(generator))).collect();
        let lesson =
            self.lesson.as_ref().map(|place| format!("{}&page={}", encoded(&place.name), encoded(&place.page)));
        let step = match self.goal {
            Some(Goal::End) => Some("end".to_owned()),
            Some(Goal::Step(step)) if step > 0 => Some(step.to_string()),
            _ => None,
        };
        let versus = self.versus.map(|settings| {
            let parts: Vec<String> = setting_parts(settings).map(|(key, text)| format!("{key}:{text}")).collect();
            parts.join(",")
        });
        let parts = [
            ("hand", (!by_hand.is_empty()).then(|| by_hand.join(","))),
            ("step", step),
            ("tau", (self.tau != 0.0).then(|| exact(self.tau))),
            ("t", self.time.map(exact)),
            ("bar", self.bar.map(|bar| bar.to_string())),
            ("move", self.moved.map(exact)),
            ("point", self.point.filter(|point| point.side == 1).map(|point| point.index.to_string())),
            ("point-before", self.point.filter(|point| point.side == 0).map(|point| point.index.to_string())),
            ("reason", self.group.and_then(Group::reason).map(word)),
            ("fate", self.group.and_then(Group::fate).map(word)),
            ("versus", versus),
            ("panel", self.panel.map(word)),
            ("colour", (self.colour_by != ColourBy::default()).then(|| word(self.colour_by))),
            ("lesson", lesson),
        ];
        let parts = parts.into_iter().filter_map(|(key, text)| Some((key, text?)));
        let parts = setting_parts(self.plan.settings).chain(parts).map(|(key, text)| format!("{key}={text}"));
        let switches = [
            (self.slack, "slack"),
            (self.conflicts, "conflicts"),
            (self.discs, "discs"),
            (self.above, "above"),
            (self.join, "join"),
            (self.pen, "pen"),
            (self.mode.embed, "embed"),
            (self.mode.present, "present"),
        ];
        let switches = switches.into_iter().filter(|(is_on, _)| *is_on).map(|(_, name)| name.to_owned());
        let all: Vec<String> = origin.into_iter().chain(selection).chain(parts).chain(switches).collect();
        all.join("&")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_of_the_first_release_keep_their_meaning() {
        let address = Address::parse("#example=running-example&select=u,v&dim=3&epsilon=0.5&modulus=3&step=3");
        assert!(address.ignored.is_empty());
        assert_eq!(address.origin, Some(Origin::Example("running-example".into())));
        assert_eq!(address.selection, Some(Selection::Labels(vec!["u".into(), "v".into()])));
        assert_eq!(
            address.plan.settings,
            Settings { dim: 3, field: Field::new(3).unwrap(), epsilon: 0.5, ..Settings::default() }
        );
        assert_eq!(address.goal, Some(Goal::Step(3)));
    }

    #[test]
    fn every_part_is_written_as_it_is_read() {
        let fragment = "family=torus&size=80&sample=7&index=1-4&dim=1&epsilon=1e-9&budget=0.5&modulus=5&method=domination\
            &schedule=rounds&order=random&seed=9&hand=0:1-2,4:3-5&step=end&tau=0.25&t=-1&bar=2&move=0.75&point=3&reason=no-cone&versus=dim:3,order:forward&panel=slack\
            &colour=margin&lesson=slack&page=2&slack&conflicts&discs&above&join&pen&embed&present";
        let address = Address::parse(fragment);
        assert_eq!((address.fragment().as_str(), address.ignored.len()), (fragment, 0));
    }

    #[test]
    fn labels_with_separators_survive() {
        let selection = Some(Selection::Labels(vec!["<b>&\"a,b=#%".into(), "é +".into()]));
        let address = Address { selection, ..Address::default() };
        assert_eq!(Address::parse(&address.fragment()), address);
    }

    #[test]
    fn parts_that_make_no_sense_are_named_and_change_nothing() {
        let wrong = [
            "dim=99",
            "budget=-1",
            "budget=inf",
            "epsilon=-1",
            "epsilon=NaN",
            "modulus=4",
            "step=x",
            "size=3",
            "hand=2:0-1,1:0-2",
            "versus=order:sideways",
            "x=1",
        ];
        let address = Address::parse(&wrong.join("&"));
        assert_eq!(address, Address { ignored: wrong.map(String::from).into(), ..Address::default() });
    }
}
