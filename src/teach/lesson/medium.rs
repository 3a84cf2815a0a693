//! The passages of a lesson that hold only where it is read in a certain way.

use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Terminal,
    LivePage,
    /// Its steps are ready-made, so nothing can be typed into it.
    Page,
}

impl Medium {
    /// With each passage that does not hold here turned into a comment. No other byte moves.
    pub fn fit(self, source: &Source) -> Source {
        let lacking: &[_] = match self {
            Medium::Terminal => &[],
            Medium::LivePage => &["terminal"],
            Medium::Page => &["terminal", "typing"],
        };
        Source::new(source.name(), &lacking.iter().fold(source.text().to_owned(), commented_out))
    }
}

fn commented_out(text: String, need: &&str) -> String {
    let (start, end) = (format!("<!-- {need} -->"), format!("<!-- /{need} -->"));
    let mut done = String::new();
    let mut rest = text.as_str();
    while let Some((before, after)) = rest.split_once(&start)
        && let Some(length) = after.find(&end)
    {
        done += before;
        done += &[&start, &after[..length]].concat().replace("-->", "   ");
        rest = &after[length..];
    }
    done + rest
}
