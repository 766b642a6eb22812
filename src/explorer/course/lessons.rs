//! The lessons, as `lessons.json` has them. Texts may hold `{facts}`, and claims are about those: see `facts`.

use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(crate) struct Lesson {
    pub name: String,
    pub title: String,
    pub summary: String,
    pub pages: Vec<LessonPage>,
}

#[derive(Clone, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct LessonPage {
    /// What the explorer shows, as in a link.
    pub link: String,
    pub text: String,
    /// The part of the screen that the text is about.
    pub subject: Option<Subject>,
    /// The parts of the screen that the page needs. Without a list, all are shown.
    shows: Option<Vec<Part>>,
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
        let is_hidden = self.hides_verdict && part == Part::Verdict;
        !is_hidden && self.shows.as_ref().is_none_or(|parts| parts.contains(&part))
    }
}

/// A part of the screen that a lesson can leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Part {
    /// The verdict with the cost, and what the deletion would do.
    Verdict,
    Link,
    Barcode,
    Slack,
    History,
    Reasons,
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
