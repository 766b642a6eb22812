//! The lessons, as `lessons.json` has them. Texts may hold `{facts}`, and claims are about those: see `facts`.

use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(crate) struct Lesson {
    pub name: String,
    pub title: String,
    pub summary: String,
    pub pages: Vec<LessonPage>,
    /// The pages that the numbers of earlier links stand for, in order: each by its name, or as `lesson/name` if it has
    /// moved to another lesson. Without this list a number is a position.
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
    /// Whether the selection's link takes the place of a complex in which nothing could be seen.
    #[serde(default)]
    pub large_link: bool,
    /// The short way to leave out the verdict alone.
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
    /// Without choices: a claim that the student makes true, by a click or a setting.
    pub goal: Option<String>,
    /// Parts of a link that reach the goal. Only tests read this.
    #[cfg(test)]
    pub solution: Option<String>,
    /// What follows a right answer, and a wrong one.
    pub explanation: String,
    pub hint: String,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Choice {
    pub text: String,
    pub claim: String,
}
