//! The explorer as one HTML file: the files of the site, each gzipped and in Base64, and a script that unpacks them.

use std::collections::BTreeMap;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;

/// The name of the packed file that holds the saved work.
pub(crate) const WORK: &str = "enclosed.homtrim.json";
/// The name of the packed file that holds the fragment to open with.
pub(crate) const VIEW: &str = "enclosed-view.txt";

const LOADER: &str = include_str!("../../www/one-file.js");

/// The HTML document, given the name and the gzipped contents of each file.
pub(crate) fn html(gzipped: impl IntoIterator<Item = (String, Vec<u8>)>) -> String {
    let files: BTreeMap<String, String> =
        gzipped.into_iter().map(|(name, contents)| (name, STANDARD.encode(contents))).collect();
    // A `<` in a file's name could end the script element, so it is escaped. Base64 contains none.
    let files = serde_json::to_string(&files).expect("a map of strings is JSON").replace('<', "\\u003c");
    // The loader comes first, so that it can report a file that was cut short.
    format!(
        "<!doctype html>
<html lang='en'>
<head>
<meta charset='utf-8'>
<meta name='viewport' content='width=device-width, initial-scale=1'>
<meta name='color-scheme' content='light dark'>
<title>HomTrim Explorer</title>
<link rel='icon' href='data:,'>
</head>
<body>
<div id='app'><p class='welcome'>HomTrim Explorer is starting. It needs JavaScript and WebAssembly.</p></div>
<script type='module'>
{LOADER}</script>
<script type='application/json' id='files'>{files}</script>
</body>
</html>
"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_or_contents_can_end_an_element() {
        let hostile = "</script><!--<script>";
        let page = html([(hostile.to_owned(), hostile.into())]);
        assert_eq!((page.matches("</script").count(), page.matches("<!--").count()), (2, 0));
        let (_, rest) = page.split_once("id='files'>").unwrap();
        let files: BTreeMap<String, String> = serde_json::from_str(rest.split("</script>").next().unwrap()).unwrap();
        assert_eq!(STANDARD.decode(&files[hostile]).unwrap(), hostile.as_bytes());
    }
}
