//! The format of `lessons.json`. The module `facts` defines the facts that texts quote and that claims compare.

use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(crate) struct Lesson {
    pub name: String,
    pub title: String,
    pub summary: String,
    pub pages: Vec<LessonPage>,
    /// Keeps old links working after pages have moved. Entry n names the page that `page=n` now opens, counted from 1,
    /// as `name` or as `lesson/name`. Without this list, `page=n` opens the nth page.
    pub(super) numbers: Option<Vec<String>>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct LessonPage {
    /// How links name the page. Without a name they give its position.
    pub name: Option<String>,
    /// What the explorer shows, as in a link.
    pub link: String,
    pub text: String,
    /// The part of the screen that the text is about.
    pub subject: Option<Subject>,
    /// The parts of the screen that the page needs. Without a list, all are shown.
    shows: Option<Vec<Part>>,
    /// Whether to draw the selection's link in place of the complex, for complexes that are too crowded to read.
    #[serde(default)]
    pub large_link: bool,
    /// Whether to hide the parts that give the verdict away, which saves listing all the others in `shows`.
    #[serde(default)]
    hides_verdict: bool,
    /// What the text relies on. Only tests read these.
    #[cfg(test)]
    pub claims: Vec<String>,
    pub question: Option<Question>,
}

impl LessonPage {
    pub(crate) fn shows(&self, part: Part) -> bool {
        let is_hidden = self.hides_verdict && part.gives_verdict();
        !is_hidden && self.shows.as_ref().is_none_or(|parts| parts.contains(&part))
    }
}

/// A part of the screen that a lesson can leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Part {
    /// The sentence that says why the selection goes or stays.
    Verdict,
    /// ρ, in the heading and on the barcode.
    Cost,
    /// ε or the budget, on the barcode.
    Limit,
    /// What the deletion would do to the diagram, and the button that makes it.
    Consequence,
    Link,
    /// The mark on the apex of a cone.
    Apex,
    Barcode,
    /// The barcode's row of degree −1.
    Emptiness,
    /// The diagrams that each row of the barcode can touch.
    Degrees,
    /// The sentence on the chosen bar.
    Witness,
    Slack,
    /// The slack window's numbers, and τ.
    SlackDetails,
    History,
    Reasons,
    /// What a finished run has saved, and the fewest that could survive.
    Savings,
}

impl Part {
    pub(crate) fn gives_verdict(self) -> bool {
        matches!(self, Part::Verdict | Part::Cost | Part::Limit | Part::Consequence | Part::Degrees)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Subject {
    Complex,
    Diagram,
    Reasons,
    Verdict,
    Link,
    Barcode,
    History,
    Slack,
    /// Whatever the link's `panel` opens.
    #[serde(alias = "drawer")]
    Panel,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Question {
    pub text: String,
    /// Answers to choose from. The right one is the one whose claim holds.
    #[serde(default)]
    pub choices: Vec<Choice>,
    /// A claim for the student to make true, by a click or a setting. A question has either a goal or choices.
    pub goal: Option<String>,
    /// Parts of a link that reach the goal. Only tests read this.
    #[cfg(test)]
    pub solution: Option<String>,
    /// The text that follows a right answer.
    pub explanation: String,
    /// The text that follows a wrong answer.
    pub hint: String,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Choice {
    pub text: String,
    pub claim: String,
}
